package evovol.report.layout;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A chart as data, which charts.js draws.
 *
 * @param shared the series that every view shows
 * @param views one is shown at a time
 */
public record Chart(String title, String note, Axis axis, List<Curve> shared, List<View> views)
    implements Block {
  /** Rising whole numbers of some unit or, when dated, days since 1970. */
  public record Axis(long[] values, boolean dated, String unit) {
    /** The labels of test days: ISO dates, or else row numbers. */
    public static Axis ofDays(List<String> days) {
      return days.get(0).matches("\\d+")
          ? of("row", days.stream().mapToLong(Long::parseLong))
          : new Axis(days.stream().mapToLong(Axis::epochDay).toArray(), true, "date");
    }

    /** LocalDate.parse would be the slowest part of making a report. */
    private static long epochDay(String date) {
      int year = Integer.parseInt(date, 0, 4, 10);
      int month = Integer.parseInt(date, 5, 7, 10);
      return LocalDate.of(year, month, Integer.parseInt(date, 8, 10, 10)).toEpochDay();
    }

    public static Axis of(String unit, LongStream values) {
      return new Axis(values.toArray(), false, unit);
    }
  }

  /** Curves that are shown together, and the label of their vertical axis. */
  public record View(String label, String unit, List<Curve> series) {}

  public enum Mark {
    LINE,
    STEPS,
    POINTS
  }

  /**
   * One line or set of points.
   *
   * @param pen its colour and dash, from 0, or {@link #GREY}
   * @param shown whether it starts switched on
   * @param values in single precision: more digits than a screen shows would only enlarge the page
   * @param at the index on the axis of each value, if there is not one for every index
   */
  public record Curve(
      String name, int pen, Mark mark, boolean shown, float[] values, @Nullable List<Integer> at) {
    public static final int GREY = -1;

    public static Curve line(String name, int pen, double[] values) {
      return new Curve(name, pen, Mark.LINE, true, single(values), null);
    }

    public static Curve steps(String name, int pen, double[] values) {
      return new Curve(name, pen, Mark.STEPS, true, single(values), null);
    }

    public static Curve points(String name, int pen, double[] values, List<Integer> at) {
      double[] chosen = at.stream().mapToDouble(index -> values[index]).toArray();
      return new Curve(name, pen, Mark.POINTS, true, single(chosen), at);
    }

    public Curve shownIf(boolean wanted) {
      return new Curve(name, pen, mark, wanted, values, at);
    }

    private static float[] single(double[] values) {
      float[] rounded = new float[values.length];
      for (int i = 0; i < values.length; i++) {
        rounded[i] = (float) values[i];
      }
      return rounded;
    }
  }

  public static Chart of(String title, String note, Axis axis, String unit, List<Curve> series) {
    return new Chart(title, note, axis, series, List.of(new View("", unit, List.of())));
  }

  @Override
  public boolean blank() {
    return views.isEmpty();
  }

  @Override
  public String markup() {
    return Html.chart("lines", title, this, note).markup();
  }
}
