package evovol.report;

import evovol.data.check.DataCheck;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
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

  private CheckSection() {}

  /** Takes the findings by market, whose name is empty when there is only one. */
  static Section of(Map<String, List<DataCheck>> markets) {
    List<Map.Entry<String, DataCheck>> all = new ArrayList<>();
    markets.forEach((name, found) -> found.forEach(check -> all.add(Map.entry(name, check))));
    all.sort(Comparator.comparing(found -> !found.getValue().action().equals(DataCheck.NAMED)));
    ReportRows rows = new ReportRows();
    for (Map.Entry<String, DataCheck> found : all.subList(0, Math.min(MOST, all.size()))) {
      rows.next();
      if (!found.getKey().isEmpty()) {
        rows.words("Market", found.getKey());
      }
      rows.words("Date", found.getValue().date())
          .words("Action", found.getValue().action())
          .add("Finding", TableCell.prose(found.getValue().finding()));
    }
    String note =
        all.stream()
                .map(found -> MEANINGS.get(found.getValue().action()))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "))
            + (all.size() > MOST ? " result.json lists all " + all.size() + " findings." : "");
    ReportTable table = rows.table("Faults found in the data", note, Look.PLAIN);
    return new Section("Data checks").add(table.cutAt(SHOWN, "More findings"));
  }
}
