package evovol.publish;

import evovol.experiment.Destination;
import evovol.experiment.Experiment;
import evovol.experiment.Findings;
import evovol.report.Report;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.store.OutputFolder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes one experiment's outputs, each with its report, to its folder if it has one. */
public final class RunWriter implements Destination {
  private final Experiment experiment;
  private final Optional<OutputFolder> folder;
  private final boolean isCell;
  private final Map<String, Result> results = new ConcurrentHashMap<>();
  private @Nullable RunOutput single;
  private @Nullable Findings findings;

  RunWriter(Experiment experiment, Optional<OutputFolder> folder, boolean isCell) {
    this.experiment = experiment;
    this.folder = folder;
    this.isCell = isCell;
    folder.ifPresent(own -> own.allowPortfolios(experiment.portfolios()));
  }

  /** A single market's result is the folder's own, which is written last. */
  @Override
  public void write(String market, RunOutput output) {
    if (isCell) {
      results.put(market, output.result());
    }
    if (experiment.manyMarkets()) {
      folder.ifPresent(
          own -> own.write(market, output, Report.of(output, Optional.of(market)).html()));
    } else {
      single = output;
    }
  }

  @Override
  public void finish(Findings all) {
    findings = all;
    MarketsSummary pooled = all.pooled();
    folder.ifPresent(
        own -> {
          own.write(all.books(), book -> Report.of(book).html());
          if (pooled == null) {
            own.write(single(), Report.of(single(), Optional.empty()).html());
          } else {
            own.writeSummary(pooled, Report.of(pooled).html());
          }
        });
    single = isCell ? null : single;
  }

  /** The result of each market that finished, in their order. Only a study's cell keeps them. */
  Map<String, Result> results() {
    Map<String, Result> ordered = new LinkedHashMap<>();
    for (String market : experiment.markets()) {
      Optional.ofNullable(results.get(market)).ifPresent(result -> ordered.put(market, result));
    }
    return ordered;
  }

  /** The output of a run on a single market. A study's cell does not keep it. */
  public RunOutput single() {
    return Objects.requireNonNull(single);
  }

  public Findings findings() {
    return Objects.requireNonNull(findings);
  }
}
