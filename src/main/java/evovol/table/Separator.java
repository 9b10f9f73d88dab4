package evovol.table;

import evovol.error.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the character between cells: the one that leaves the most numbers and dates whole. */
final class Separator {
  /** In order of preference. A comma comes late because it also occurs inside numbers. */
  private static final String CANDIDATES = "\t;|, ";

  private static final int SAMPLED_LINES = 200;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"])\"?");

  private Separator() {}

  static char of(String sample, Origin origin) {
    List<String> lines = sample.lines().filter(l -> !l.isBlank()).limit(SAMPLED_LINES).toList();
    Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (declared.matches()) {
      return declared.group(1).charAt(0);
    }
    if (oneColumn(lines)) {
      return ReadOptions.ONE_COLUMN;
    }
    // Title lines come first, so the later half says more about the body.
    String text = String.join("\n", lines.subList(lines.size() / 2, lines.size()));
    char best = ReadOptions.ONE_COLUMN;
    double bestScore = -1;
    for (int i = 0; i < CANDIDATES.length(); i++) {
      double score = score(text, CANDIDATES.charAt(i), origin);
      if (score > bestScore) {
        best = CANDIDATES.charAt(i);
        bestScore = score;
      }
    }
    return best;
  }

  /** Under the header x the line 1,5 is one number, but under x,y it is two. */
  private static boolean oneColumn(List<String> lines) {
    List<String> cells =
        lines.stream().map(line -> Row.trim(StringUtils.unwrap(line, '"'))).toList();
    long words = cells.stream().takeWhile(cell -> !Shape.isValue(cell)).count();
    return Sampling.mostly(cells, cell -> Shape.isValue(cell) && cell.indexOf('\t') < 0)
        && (words == 0 || !lines.get((int) words - 1).matches("[^\"]*,.*|\".*\",.*"));
  }

  /** The share of cells that are values, or -1 if this character does not split the rows. */
  private static double score(String text, char separator, Origin origin) {
    List<Row> rows = text.indexOf(separator) < 0 ? List.of() : rows(text, separator, origin);
    long split = rows.stream().filter(row -> row.cells().size() > 1).count();
    List<String> cells =
        rows.stream().flatMap(row -> row.cells().stream()).filter(c -> !c.isEmpty()).toList();
    if (cells.isEmpty() || 3 * split < rows.size()) {
      return -1;
    }
    double share = (cells.stream().filter(Shape::isValue).count() + 0.5) / cells.size();
    boolean mixed = cells.stream().filter(c -> holdsAnother(c, separator)).count() > split / 2;
    return mixed ? share / 100 : share;
  }

  /** Whether a likelier separator would free a value, as from "2020-01-02;1" after a comma. */
  private static boolean holdsAnother(String cell, char separator) {
    String likelier = CANDIDATES.substring(0, CANDIDATES.indexOf(separator));
    return !Shape.isValue(cell)
        && Stream.of(StringUtils.split(cell, likelier)).map(Row::trim).anyMatch(Shape::isValue);
  }

  private static List<Row> rows(String text, char separator, Origin origin) {
    List<Row> rows = new ArrayList<>();
    CsvRows csv = new CsvRows(new StringReader(text), separator, origin);
    try {
      for (Row row = csv.next(); row != null; row = csv.next()) {
        rows.add(row);
      }
    } catch (BadInputException | IOException cutShort) {
      // The sample may start or end inside quotes. The full reading reports a real fault.
      if (rows.isEmpty()) {
        return List.of(new Row(0, List.of(text.split("\\Q" + separator))));
      }
    }
    return rows.stream().filter(row -> row.filled() > 0).toList();
  }
}
