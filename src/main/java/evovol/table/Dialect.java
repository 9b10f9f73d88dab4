package evovol.table;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read. What does not apply is null.
 *
 * @param header the header's line
 * @param date the name of the column of dates
 * @param time the name of a separate column of times
 */
public record Dialect(
    @Nullable String encoding,
    @Nullable String separator,
    @Nullable String sheet,
    String decimal,
    @Nullable Long header,
    @Nullable String date,
    @Nullable String time,
    @Nullable String dateForm) {
  static Dialect of(Source source, Layout layout, Optional<Timeline> when, boolean comma) {
    return new Dialect(
        source.encoding,
        source.separator,
        source.sheet,
        comma ? "comma" : "point",
        layout.header().equals(Row.NONE) ? null : layout.header().line(),
        when.map(Timeline::name).orElse(null),
        when.filter(t -> t.time() >= 0).map(t -> layout.names().get(t.time())).orElse(null),
        when.map(t -> t.style().description()).orElse(null));
  }
}
