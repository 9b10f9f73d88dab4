package evovol.verify;

import static org.apache.commons.lang3.StringUtils.abbreviate;

import evovol.result.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a published result came out again, field for field as verify --json prints it.
 *
 * @param version of the program that made the result; absent for the first releases
 * @param compared how many values were compared
 * @param notCompared the fields of another version that today's cannot be held against
 * @param changedInputs the files that do not have the checksum that the result records
 * @param uncheckedInputs those for which it records none
 */
public record Agreement(
    boolean agrees,
    @Nullable String version,
    int compared,
    List<String> notCompared,
    List<String> changedInputs,
    List<String> uncheckedInputs,
    List<String> agreeingModels,
    List<String> differingModels,
    List<Difference> differences) {

  private static final int MOST_SHOWN = 20;
  private static final int LONGEST = 80;

  /** A value that is not as published. Both are JSON, or else "absent" or "present". */
  public record Difference(String field, String published, String now) {
    /** The values are cut short, as a formula can fill a screen. */
    private String line() {
      return "%s: published %s, now %s"
          .formatted(field, abbreviate(published, LONGEST), abbreviate(now, LONGEST));
    }
  }

  /** For the terminal. */
  public String text() {
    List<String> lines = new ArrayList<>();
    changedInputs.forEach(
        file -> lines.add(file + " is not the file that the result was made from."));
    differences.stream().limit(MOST_SHOWN).map(Difference::line).forEach(lines::add);
    if (differences.size() > MOST_SHOWN) {
      lines.add("... and %s more, which --json lists.".formatted(differences.size() - MOST_SHOWN));
    }
    if (!differingModels.isEmpty()) {
      lines.add("Models with figures that differ: " + String.join(", ", differingModels) + ".");
      if (!agreeingModels.isEmpty()) {
        lines.add("Models whose own figures agree: " + String.join(", ", agreeingModels) + ".");
      }
    }
    if (!uncheckedInputs.isEmpty()) {
      lines.add(
          "Found by name alone, as the result has no checksum: "
              + String.join(", ", uncheckedInputs)
              + ".");
    }
    if (!Result.VERSION.equals(version)) {
      lines.addAll(otherVersion());
    }
    lines.add(
        agrees
            ? "The result agrees: all %s values that were compared came out again."
                .formatted(compared)
            : "The result DIFFERS, in %s of %s values.".formatted(differences.size(), compared));
    return String.join("\n", lines) + "\n";
  }

  private List<String> otherVersion() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "It was made by %s, and this is evovol %s, so its figures were compared to six digits."
            .formatted(
                version == null ? "a release that recorded no version" : "evovol " + version,
                Result.VERSION));
    if (!notCompared.isEmpty()) {
      lines.add(
          "NOT verified, as their wording or method has changed since: "
              + String.join(", ", notCompared)
              + ".");
    }
    if (!differences.isEmpty()) {
      lines.add(
          "A search may take another path in another release, and CHANGELOG.md lists the results that were corrected. Only the release that made those can give them again.");
    }
    return lines;
  }
}
