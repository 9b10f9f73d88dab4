package evovol.report;

import evovol.data.check.DataCheck;
import evovol.report.layout.Columns;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the checks of the data found, and what was done about it. */
final class CheckSection {
  private static final Map<String, String> MEANINGS =
      Map.of(
          DataCheck.NAMED,
          "Named: it looked doubtful, and was not changed.",
          "accepted",
          "Accepted: data.accept says that it is real.",
          "repaired",
          "Repaired: the models saw the mended value.",
          "left out",
          "Left out: no model saw it.");
  private static final int SHOWN = 8;
  private static final int MOST = 200;

  /** The market is empty when there is only one. */
  private record MarketFinding(String market, DataCheck check) {}

  private CheckSection() {}

  static Section of(List<DataCheck> checks) {
    return section(checks.stream().map(check -> new MarketFinding("", check)).toList());
  }

  static Section of(MarketsSummary pooled) {
    List<MarketFinding> all = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) ->
                market.dataChecks().forEach(c -> all.add(new MarketFinding(name, c))));
    return section(all);
  }

  private static Section section(List<MarketFinding> all) {
    if (all.isEmpty()) {
      return Section.NONE;
    }
    List<MarketFinding> rows =
        all.stream()
            .sorted(Comparator.comparing(found -> !found.check().action().equals(DataCheck.NAMED)))
            .limit(MOST)
            .toList();
    String note =
        all.stream()
                .map(found -> MEANINGS.get(found.check().action()))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "))
            + (all.size() > MOST ? " result.json lists all " + all.size() + " findings." : "");
    ReportTable table =
        Columns.of(rows)
            .addIf(!all.get(0).market().isEmpty(), "Market", row -> TableCell.words(row.market()))
            .words("Date", row -> row.check().date())
            .words("Action", row -> row.check().action())
            .add("Finding", row -> TableCell.prose(row.check().finding()))
            .table("Faults found in the data", note, Look.PLAIN);
    return new Section("Data checks", List.copyOf(table.cutAt(SHOWN, "More findings")));
  }
}
