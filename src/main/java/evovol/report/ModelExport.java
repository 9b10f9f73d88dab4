package evovol.report;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.file.Overwrites;
import evovol.file.WholeFile.Content;
import evovol.file.ZipRewrite;
import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.market.History;
import evovol.market.Market;
import evovol.model.features.Formulas;
import evovol.model.saved.SavedModel;
import evovol.stats.Moments;
import evovol.table.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A fitted model for people and for other programs, each form with its inputs' definitions. */
public final class ModelExport {
  private final SavedModel saved;
  private final Formulas formulas;
  private final Market market;

  /** For a model and the market that it was fitted to. */
  public ModelExport(SavedModel saved, Market market) {
    if (saved.formulas().isEmpty()) {
      throw new BadInputException(
          "%s is not a formula, so it cannot be exported. Use --save, or choose gp, gp-formula, gp-paper, ridge or formula."
              .formatted(saved.model()));
    }
    this.saved = saved;
    this.formulas = saved.parsed();
    this.market = market;
  }

  /** Refuses a folder in which the files would replace something that must stay. */
  public static void check(Path folder, Overwrites overwrites) {
    OutputFile.OF_AN_EXPORT.forEach(
        file -> overwrites.allowInFolder(file.in(folder), file::isOutput));
  }

  /** The files that go in a folder. */
  public Map<Path, Content> files(Path folder) {
    Map<Path, Content> files = new LinkedHashMap<>();
    files.put(OutputFile.TEXT.in(folder), Content.of(text()));
    files.put(OutputFile.LATEX.in(folder), Content.of(latex()));
    files.put(OutputFile.PYTHON.in(folder), Content.of(Script.PYTHON.write(formulas, title())));
    files.put(OutputFile.R.in(folder), Content.of(Script.R.write(formulas, title())));
    files.put(OutputFile.WORKBOOK.in(folder), this::workbook);
    files.put(OutputFile.DAILY.in(folder), Content.of(daily()));
    return files;
  }

  /** It holds no name that a user chose, so it is safe in any language's comment. */
  private String title() {
    Map<String, String> target = saved.parameters();
    return "An evovol %s model: target.scale = %s, horizon = %s%s, data in %s, fitted from %s to %s."
        .formatted(
            saved.kind(),
            target.get("target.scale"),
            target.get("horizon"),
            "true".equals(target.get("target.mean")) ? " (the mean)" : "",
            saved.unit(),
            saved.from(),
            saved.to());
  }

  private String text() {
    StringBuilder text = new StringBuilder(title()).append("\n\nThe forecast is the mean of:\n");
    saved.formulas().forEach(formula -> text.append(formula).append('\n'));
    text.append("\nwhere\n");
    saved
        .inputs()
        .forEach(
            (name, definition) ->
                text.append(Expression.variable(name).text())
                    .append(" = ")
                    .append(definition)
                    .append('\n'));
    return text.toString();
  }

  private String latex() {
    StringBuilder text =
        new StringBuilder("% " + title() + "\n% Needs amsmath.\n\nThe forecast is the mean of\n");
    formulas
        .runs()
        .forEach(run -> text.append("\n$").append(Export.LATEX.write(run)).append("$\n"));
    text.append("\nwhere\n");
    saved
        .inputs()
        .forEach(
            (name, definition) ->
                text.append("\n$%s = %s$\n".formatted(latexText(name), latexText(definition))));
    return text.toString();
  }

  private static String latexText(String text) {
    return Export.LATEX.write(Expression.variable(text));
  }

  /** Row 2 holds the last day's inputs, then each run's formula, then their mean. */
  private void workbook(OutputStream out) throws IOException {
    List<Feature> inputs = formulas.inputs();
    List<String> headings = new ArrayList<>(inputs.stream().map(Feature::name).toList());
    ByteArrayOutputStream bare = new ByteArrayOutputStream();
    Workbook book = new Workbook(bare, "evovol", null);
    Worksheet sheet = book.newWorksheet("forecast");
    for (int j = 0; j < inputs.size(); j++) {
      sheet.value(1, j, market.history().series(inputs.get(j)).last());
    }
    for (Expression run : formulas.runs()) {
      sheet.formula(1, headings.size(), Export.cell(run, headings).substring(1));
      headings.add("run " + (headings.size() - inputs.size() + 1));
    }
    String runs = sheet.range(1, inputs.size(), 1, headings.size() - 1).toString();
    sheet.formula(1, headings.size(), "AVERAGE(" + runs + ")");
    headings.add("forecast");
    IntStream.range(0, headings.size()).forEach(j -> sheet.value(0, j, headings.get(j)));

    Worksheet glossary = book.newWorksheet("inputs");
    glossary.value(0, 0, title());
    int row = 1;
    for (Map.Entry<String, String> input : saved.inputs().entrySet()) {
      glossary.value(row, 0, input.getKey());
      glossary.value(row++, 1, input.getValue());
    }
    book.finish();
    double[] values = formulas.forecasts(market.history());
    DoubleStream all =
        DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(Moments.mean(values)));
    out.write(withValues(bare.toByteArray(), all.iterator()));
  }

  /**
   * Stores each formula's value beside it, which fastexcel cannot. Without those, previews and
   * libraries that do not calculate show empty cells.
   */
  private static byte[] withValues(byte[] workbook, PrimitiveIterator.OfDouble values)
      throws IOException {
    Pattern formulaEnd = Pattern.compile("</f>");
    return ZipRewrite.apply(
        workbook,
        (part, xml) ->
            formulaEnd.matcher(xml).replaceAll(end -> end.group() + stored(values.nextDouble())));
  }

  private static String stored(double value) {
    return Double.isFinite(value) ? "<v>" + CsvWriter.digits(value) + "</v>" : "";
  }

  /** The columns as evovol understood them: named by role, joined, and in one unit. */
  private String daily() {
    History all = market.history();
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    List<String> columns = formulas.columns();
    List<String> header = new ArrayList<>(List.of("date"));
    header.addAll(columns);
    csv.row(header);
    for (int row = 0; row < all.size(); row++) {
      List<Object> cells = new ArrayList<>(List.of(market.label(row)));
      for (String column : columns) {
        cells.add(all.unfilled(column).get(row));
      }
      csv.row(cells);
    }
    return text.toString();
  }
}
