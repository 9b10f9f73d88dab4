package evovol.result;

import evovol.file.InputFile;
import evovol.market.Market;
import evovol.market.Target;
import evovol.model.Summary;
import java.util.List;
import java.util.Optional;

/**
 * One model fitted once, to every row from train.from on.
 *
 * @param market the one that it was fitted to, or the first of a panel
 * @param from the first day fitted
 * @param to the last day fitted
 * @param runs the summary of each run that did not fail; there is at least one
 * @param formulas the runs' own, from the lowest training error up; none if the model has none
 */
public record WholeFit(
    String model,
    String kind,
    Market market,
    Target target,
    List<InputFile> inputs,
    String from,
    String to,
    List<Summary> runs,
    List<FitDiagnostics.Formula> formulas,
    Optional<FitDiagnostics.Search> search,
    List<String> warnings) {}
