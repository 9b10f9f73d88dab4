package evovol.report;

import evovol.data.check.DataCheck;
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
import java.util.stream.Stream;

/** What the checks of the data found, and what was done about it. */
final class CheckSection {
  private static final String TITLE = "Data checks";
  private static final List<String> HEADINGS = List.of("Date", "Action", "Finding");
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

  private record MarketFinding(List<String> market, DataCheck check) {
    List<TableCell> cells() {
      List<TableCell> cells = new ArrayList<>(market.stream().map(TableCell::words).toList());
      cells.add(TableCell.words(check.date()));
      cells.add(TableCell.words(check.action()));
      cells.add(TableCell.prose(check.finding()));
      return cells;
    }
  }

  private CheckSection() {}

  static Section of(List<DataCheck> checks) {
    return section(
        HEADINGS, checks.stream().map(check -> new MarketFinding(List.of(), check)).toList());
  }

  static Section of(MarketsSummary pooled) {
    List<MarketFinding> all = new ArrayList<>();
    pooled
        .markets()
        .forEach(
            (name, market) ->
                market.dataChecks().forEach(c -> all.add(new MarketFinding(List.of(name), c))));
    return section(Stream.concat(Stream.of("Market"), HEADINGS.stream()).toList(), all);
  }

  private static Section section(List<String> headings, List<MarketFinding> all) {
    if (all.isEmpty()) {
      return Section.NONE;
    }
    List<List<TableCell>> rows =
        all.stream()
            .sorted(Comparator.comparing(found -> !found.check().action().equals(DataCheck.NAMED)))
            .limit(MOST)
            .map(MarketFinding::cells)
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
        new ReportTable("Faults found in the data", headings, rows, note, Look.PLAIN);
    return new Section(TITLE, List.copyOf(table.cutAt(SHOWN, "More findings")));
  }
}
