package evovol.export;

import evovol.error.BadInputException;
import evovol.feature.FeatureDefinitions;
import evovol.file.Overwrites;
import evovol.file.WholeFile.Content;
import evovol.formula.Export;
import evovol.formula.Expression;
import evovol.market.Market;
import evovol.market.Target;
import evovol.model.features.Formulas;
import evovol.model.saved.SavedModel;
import evovol.store.CsvFiles;
import evovol.store.Manifest;
import evovol.store.OutputFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A fitted model for people and for other programs, each form with its inputs' definitions. */
public final class ModelExport {
  private final SavedModel saved;
  private final Formulas formulas;
  private final Market market;
  private final Target target;

  /** For a model and the market that it was fitted to. */
  public ModelExport(SavedModel saved, Market market, Target target) {
    if (saved.formulas().isEmpty()) {
      throw new BadInputException(
          "%s is not a formula, so it cannot be exported. Use --save, or choose gp-law, gp, gp-formula, gp-paper, ridge or formula."
              .formatted(saved.model()));
    }
    this.saved = saved;
    this.formulas = saved.parsed();
    this.market = market;
    this.target = target;
  }

  /** Refuses a folder in which the files would replace something that must stay. */
  public static void check(Path folder, Overwrites overwrites) {
    new Manifest(folder).allow(OutputFile.OF_AN_EXPORT, overwrites);
  }

  /** Writes every form into a folder, and with them some other files: all, or none. */
  public void write(Path folder, Map<Path, Content> others) {
    Map<Path, Content> files = new LinkedHashMap<>();
    files.put(OutputFile.TEXT.in(folder), Content.of(text()));
    files.put(OutputFile.LATEX.in(folder), Content.of(latex()));
    files.put(OutputFile.PYTHON.in(folder), Content.of(script(Script.PYTHON)));
    files.put(OutputFile.R.in(folder), Content.of(script(Script.R)));
    ModelWorkbook workbook = new ModelWorkbook(formulas, market.history());
    files.put(
        OutputFile.WORKBOOK.in(folder), out -> out.write(workbook.bytes(title(), saved.inputs())));
    files.put(OutputFile.DAILY.in(folder), daily());
    new Manifest(folder).write(files, others, earlier -> false);
  }

  private String script(Script language) {
    return language.write(formulas, title(), target, market.data().daysPerYear());
  }

  /** It holds no name that a user chose, so it is safe in any language's comment. */
  private String title() {
    Map<String, String> target = saved.parameters();
    return "An evovol %s model: target.scale = %s, horizon = %s%s, data in %s, fitted from %s to %s."
        .formatted(
            saved.kind(),
            target.get("target.scale"),
            target.get("horizon"),
            this.target.ofVariances()
                ? " (from the mean variance)"
                : this.target.mean() ? " (the mean)" : "",
            saved.unit(),
            saved.from(),
            saved.to());
  }

  private String text() {
    StringBuilder text = new StringBuilder(title()).append("\n\nThe forecast is the mean of:\n");
    saved.formulas().forEach(formula -> text.append(formula).append('\n'));
    text.append("\nwhere\n");
    for (Map.Entry<String, String> input : saved.inputs().entrySet()) {
      text.append(
          "%s = %s\n".formatted(Expression.variable(input.getKey()).text(), input.getValue()));
    }
    return text.toString();
  }

  private String latex() {
    StringBuilder text =
        new StringBuilder("% " + title() + "\n% Needs amsmath.\n\nThe forecast is the mean of\n");
    saved.formulas().forEach(run -> text.append("\n$").append(latex(run)).append("$\n"));
    text.append("\nwhere\n");
    for (Map.Entry<String, String> input : saved.inputs().entrySet()) {
      String name = Export.LATEX.write(Expression.variable(input.getKey()));
      text.append("\n$%s = %s$\n".formatted(name, latex(input.getValue())));
    }
    return text.toString();
  }

  private static String latex(String formula) {
    return Export.LATEX.write(FeatureDefinitions.tree(formula));
  }

  /** The columns as evovol understood them: named by role, joined, and in one unit. */
  private Content daily() {
    Set<String> names = new LinkedHashSet<>(formulas.columns());
    Script.returnColumns(target).stream().filter(market.columns()::contains).forEach(names::add);
    return CsvFiles.daily(
        IntStream.range(0, market.size()).mapToObj(market::label).toList(),
        List.copyOf(names),
        names.stream().map(name -> market.history().unfilled(name).from(0)).toList());
  }
}
