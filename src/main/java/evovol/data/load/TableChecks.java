package evovol.data.load;

import evovol.config.DataConfig;
import evovol.data.check.DataCheck;
import evovol.error.BadInputException;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the checks find in each market of a table, when it is read as for a run.
 *
 * @param markets the findings of each market that could be read
 * @param refusals why any other could not
 */
public record TableChecks(Map<String, List<DataCheck>> markets, List<String> refusals) {
  /** Of a table that holds no daily market, or was not read whole. */
  public static final TableChecks NONE = new TableChecks(Map.of(), List.of());

  /** Checks the table of the settings' one file, for forecasting a column. */
  public static TableChecks of(Table table, DataConfig config, String target) {
    Map<String, List<DataCheck>> markets = new LinkedHashMap<>();
    List<String> refusals = new ArrayList<>();
    Sources sources = new Sources(config, target, List.of(), new HashMap<>());
    try {
      for (MarketSource source : sources.markets(Sources.Daily.of(table))) {
        try {
          markets.put(source.name(), source.read().reading().checks());
        } catch (BadInputException inOneMarket) {
          refusals.add(inOneMarket.getMessage());
        }
      }
    } catch (BadInputException inTheTable) {
      refusals.add(inTheTable.getMessage());
    }
    return new TableChecks(markets, refusals);
  }
}
