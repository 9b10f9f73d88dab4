package evovol.report;

import evovol.result.Result;
import evovol.study.Cell;
import evovol.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One market's result in one cell of a study. */
record MarketRun(String market, Cell cell, Result result) {
  /** By market, and within a market in the order of the cells. */
  static List<MarketRun> of(Study study) {
    Map<String, List<MarketRun>> byMarket = new LinkedHashMap<>();
    for (Cell cell : study.cells()) {
      cell.markets()
          .forEach(
              (market, result) ->
                  byMarket
                      .computeIfAbsent(market, any -> new ArrayList<>())
                      .add(new MarketRun(market, cell, result)));
    }
    return byMarket.values().stream().flatMap(List::stream).toList();
  }
}
