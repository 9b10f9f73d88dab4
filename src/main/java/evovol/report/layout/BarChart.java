package evovol.report.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart of named horizontal bars, as data, which bars.js draws. */
public record BarChart(String title, String note, List<BarSet> views) implements Block {
  public BarChart {
    views = views.stream().filter(view -> !view.bars.isEmpty()).toList();
  }

  /**
   * The bars that are shown together. One set is shown at a time.
   *
   * @param unit the label of the axis
   * @param columns the headings of a bar's name and figures, when they are downloaded
   */
  public record BarSet(String label, String unit, List<String> columns, List<Bar> bars) {}

  /**
   * A bar from zero to a value or, with a range, a bar across that range and a dot at the value.
   *
   * @param text the value, as it is printed beside the bar
   */
  public record Bar(String name, double value, String text, double @Nullable [] range) {}

  @Override
  public boolean blank() {
    return views.isEmpty();
  }

  @Override
  public String markup() {
    return Html.chart("bars", title, views, note).markup();
  }
}
