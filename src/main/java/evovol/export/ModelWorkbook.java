package evovol.export;

import evovol.feature.Feature;
import evovol.file.ZipRewrite;
import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.model.features.Formulas;
import evovol.stats.Vectors;
import evovol.table.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * A model as a spreadsheet. Row 2 holds the last day's inputs, each run's formula and their mean.
 * Then come the parts of any formula that is too long for one cell.
 */
final class ModelWorkbook {
  /**
   * A cell holds 8,192 characters. A number takes up to 26, and at most half the nodes are such.
   */
  private static final int MOST_NODES = 400;

  private final Map<String, Double> values = new HashMap<>();
  private final List<String> inputs = new ArrayList<>();
  private final Map<String, Expression> parts = new LinkedHashMap<>();
  private final List<Expression> runs;

  ModelWorkbook(Formulas formulas, History known) {
    for (Feature input : formulas.inputs()) {
      inputs.add(input.name());
      values.put(input.name(), known.series(input).last());
    }
    runs = formulas.runs().stream().map(this::shortened).toList();
  }

  private Expression shortened(Expression formula) {
    if (!(formula instanceof Expression.Call call) || call.size() <= MOST_NODES) {
      return formula;
    }
    List<Expression> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(shortened(argument));
    }
    while (new Expression.Call(call.op(), arguments).size() > MOST_NODES) {
      Expression longest = Collections.max(arguments, Comparator.comparingInt(Expression::size));
      arguments.set(arguments.indexOf(longest), part(longest));
    }
    return new Expression.Call(call.op(), arguments);
  }

  private Expression part(Expression formula) {
    String name = "part " + (parts.size() + 1);
    // A user's column may have that name.
    while (values.containsKey(name)) {
      name += "'";
    }
    parts.put(name, formula);
    values.put(name, value(formula));
    return Expression.variable(name);
  }

  private double value(Expression formula) {
    return formula.evaluate(name -> Objects.requireNonNull(values.get(name)));
  }

  /** The file, with a second sheet for a title and the inputs' definitions. */
  byte[] bytes(String title, Map<String, String> definitions) throws IOException {
    ByteArrayOutputStream bare = new ByteArrayOutputStream();
    Workbook book = new Workbook(bare, "evovol", null);
    List<Double> results = fill(book.newWorksheet("forecast"));
    Worksheet glossary = book.newWorksheet("inputs");
    glossary.value(0, 0, title);
    int row = 1;
    for (Map.Entry<String, String> input : definitions.entrySet()) {
      glossary.value(row, 0, input.getKey());
      glossary.value(row++, 1, input.getValue());
    }
    book.finish();
    Iterator<Double> next = results.iterator();
    return ZipRewrite.apply(bare.toByteArray(), (part, xml) -> amended(xml, next));
  }

  /** Gives the value of each formula, from the left. */
  private List<Double> fill(Worksheet sheet) {
    List<String> headings = new ArrayList<>(inputs);
    for (int run = 1; run <= runs.size(); run++) {
      headings.add("run " + run);
    }
    headings.add("forecast");
    headings.addAll(parts.keySet());
    for (int j = 0; j < headings.size(); j++) {
      sheet.value(0, j, headings.get(j));
    }

    List<Double> results = new ArrayList<>();
    int column = 0;
    for (String input : inputs) {
      sheet.value(1, column++, values.get(input));
    }
    for (Expression run : runs) {
      sheet.formula(1, column++, Export.cell(run, headings).substring(1));
      results.add(value(run));
    }
    sheet.formula(1, column, "AVERAGE(" + sheet.range(1, inputs.size(), 1, column - 1) + ")");
    results.add(Vectors.mean(runs.stream().mapToDouble(this::value).toArray()));
    for (Expression part : parts.values()) {
      sheet.formula(1, ++column, Export.cell(part, headings).substring(1));
      results.add(value(part));
    }
    return results;
  }

  /**
   * Stores each formula's value beside it, which fastexcel cannot. Without those, previews and
   * libraries that do not calculate show empty cells. The time of writing is taken out, so that the
   * same model gives the same bytes.
   */
  private static String amended(String xml, Iterator<Double> results) {
    return Pattern.compile("</f>")
        .matcher(xml.replaceFirst("<dcterms:created.*</dcterms:created>", ""))
        .replaceAll(end -> end.group() + stored(results.next()));
  }

  private static String stored(double value) {
    return Double.isFinite(value) ? "<v>" + CsvWriter.digits(value) + "</v>" : "";
  }
}
