package evovol.report;

import evovol.cli.Run;
import evovol.market.Markets;
import java.nio.file.Path;

/** Runs whose reports the tests read. */
final class Reports {
  private Reports() {}

  /** A small run with a formula, chosen horizons, a VaR, a period and another proxy. */
  static Run everySection(Path folder) {
    return Run.of(
        Markets.write(Markets.full(600, 1), folder.resolve("market.csv")),
        folder,
        "models=har,ahar,garch,gp-paper,formula",
        "model.formula.formula=exp(-0.6 + 0.7 * ln_vol_week - 0.05 * monday)",
        "refit.every=50",
        "var.probability=0.05",
        "score.proxies=bv",
        "score.period.all=..",
        "model.gp-paper.population=200",
        "model.gp-paper.generations=6",
        "model.gp-paper.runs=2");
  }
}
