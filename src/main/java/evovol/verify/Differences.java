package evovol.verify;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.store.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A published result held against a fresh one, value by value. From the same version every value
 * must be the same. Another version may round differently, word its notes differently and publish
 * less, so only the figures that it has are compared, to {@link #TOLERANCE}.
 */
final class Differences {
  /** Relative to the figure. */
  private static final double TOLERANCE = 1e-6;

  /** These say how to run the result, and the run is their check. */
  private static final Set<String> RECIPE = Set.of("format", "version", "parameters");

  private static final Set<String> NOTES = Set.of("warnings", "dataChecks", "reason");

  /** The figures whose method has been corrected since the releases that recorded no version. */
  private static final Set<String> CORRECTED =
      Set.of("valueAtRisk", "risk", "intervals", "panelTest");

  /** The fields that hold a part for each model, under its name. */
  private static final Set<String> BY_MODEL = Set.of("models", "pooled", "standings");

  private static final String NOT_RUN = " was not run. ";
  private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+([eE]-?\\d+)?");

  private final @Nullable String version;
  private final boolean sameVersion;
  private final Set<String> incomparable = new HashSet<>();
  private final Set<String> skipped = new TreeSet<>();
  private final List<Agreement.Difference> found = new ArrayList<>();
  private final Map<String, Boolean> models = new LinkedHashMap<>();
  private int compared;

  Differences(JsonNode published, JsonNode fresh) {
    version = published.path("version").textValue();
    sameVersion = published.path("version").equals(fresh.path("version"));
    if (!sameVersion) {
      incomparable.addAll(NOTES);
    }
    // A result with no baseline holds nothing but backtests, of VaRs that were made elsewhere.
    if (!published.has("version") && published.has("baseline")) {
      incomparable.addAll(CORRECTED);
      if (!fresh.path("rankedBy").asText().equals("rmse")) {
        incomparable.add("ranking");
      }
    }
    compare("", "", published, fresh);
  }

  /** Takes the folders in which the inputs were found. */
  Agreement agreement(DataFolders data) {
    return new Agreement(
        found.isEmpty() && data.changed().isEmpty(),
        version,
        compared,
        List.copyOf(skipped),
        data.changed(),
        data.unchecked(),
        models(true),
        models(false),
        found);
  }

  /** The models whose own figures all agree, or those of which some do not. */
  private List<String> models(boolean agreeing) {
    return models.entrySet().stream()
        .filter(model -> model.getValue() == agreeing)
        .map(Map.Entry::getKey)
        .toList();
  }

  private void compare(String path, String field, JsonNode then, JsonNode now) {
    if (then.isObject() && now.isObject()) {
      compareFields(path, field, then, now);
    } else if (then.isArray() && now.isArray()) {
      // Another version may list fewer of the inputs, and those were found by their checksums.
      int size = !sameVersion && then.path(0).has("sha256") ? 0 : Math.max(then.size(), now.size());
      for (int i = 0; i < size; i++) {
        compare(path + "[" + i + "]", "", then.path(i), now.path(i));
      }
    } else {
      compared++;
      if (!agree(then, now)) {
        found.add(new Agreement.Difference(path, text(then), text(now)));
      }
    }
  }

  private void compareFields(String path, String field, JsonNode then, JsonNode now) {
    Set<String> names = new LinkedHashSet<>();
    then.fieldNames().forEachRemaining(names::add);
    if (sameVersion) {
      now.fieldNames().forEachRemaining(names::add);
    }
    if (path.matches("|cells\\[\\d+]")) {
      names.removeAll(RECIPE);
    }
    boolean byModel = BY_MODEL.contains(field);
    for (String name : names) {
      if (incomparable.contains(name) && !byModel) {
        skipped.add(name);
        continue;
      }
      if (field.equals("failed") && then.path(name).isTextual() && now.path(name).isTextual()) {
        continue;
      }
      int before = found.size();
      String inner = path.isEmpty() ? name : path + "." + name;
      compare(inner, byModel ? "" : name, then.path(name), now.path(name));
      if (byModel) {
        models.merge(name, found.size() == before, Boolean::logicalAnd);
      }
    }
  }

  private boolean agree(JsonNode then, JsonNode now) {
    if (then.isNumber() && now.isNumber()) {
      return agree(then.doubleValue(), now.doubleValue());
    }
    return then.equals(now)
        || (then.isTextual() && now.isTextual() && nameOneFailure(then.asText(), now.asText()))
        || (!sameVersion && then.isTextual() && agreeAsFormulas(then.asText(), now.asText()));
  }

  private boolean agree(double then, double now) {
    return Math.abs(then - now) <= (sameVersion ? 0 : TOLERANCE * Math.abs(now));
  }

  /** Why a market failed is told with the file and line of a setting, which a result lacks. */
  private static boolean nameOneFailure(String then, String now) {
    int reason = then.indexOf(NOT_RUN);
    return reason >= 0 && now.startsWith(then.substring(0, reason) + NOT_RUN);
  }

  /** The same text, but for the rounding of its constants. */
  private boolean agreeAsFormulas(String then, String now) {
    double[] before = constants(then);
    double[] after = constants(now);
    return DECIMAL.matcher(then).replaceAll("#").equals(DECIMAL.matcher(now).replaceAll("#"))
        && before.length == after.length
        && IntStream.range(0, before.length).allMatch(i -> agree(before[i], after[i]));
  }

  private static double[] constants(String formula) {
    return DECIMAL
        .matcher(formula)
        .results()
        .mapToDouble(x -> Double.parseDouble(x.group()))
        .toArray();
  }

  private static String text(JsonNode value) {
    return value.isMissingNode()
        ? "absent"
        : value.isContainerNode() ? "present" : Json.line(value);
  }
}
