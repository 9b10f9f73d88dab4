package evovol.report;

import evovol.report.layout.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The warnings of many markets, cut to what a terminal can show. */
public final class MarketWarnings {
  private static final int MOST_LINES = 8;
  private static final int MOST_NAMES = 3;

  private final Map<String, List<String>> marketsByWarning = new LinkedHashMap<>();

  public void add(String market, List<String> warnings) {
    warnings.forEach(
        w -> marketsByWarning.computeIfAbsent(w, key -> new ArrayList<>()).add(market));
  }

  /** Each warning once, behind the markets that have it. */
  List<String> all() {
    return marketsByWarning.entrySet().stream()
        .map(warning -> Figures.names(warning.getValue(), MOST_NAMES) + ": " + warning.getKey())
        .toList();
  }

  /**
   * The same in a few lines.
   *
   * @param whereAll where the reader finds those that do not fit
   */
  public List<String> lines(String whereAll) {
    List<String> lines = all();
    if (lines.size() <= MOST_LINES) {
      return lines;
    }
    int shown = MOST_LINES - 1;
    List<String> others =
        marketsByWarning.values().stream().skip(shown).flatMap(List::stream).distinct().toList();
    List<String> brief = new ArrayList<>(lines.subList(0, shown));
    brief.add(
        "%s more warnings, about %s, are in %s."
            .formatted(lines.size() - shown, Figures.names(others, MOST_NAMES), whereAll));
    return brief;
  }
}
