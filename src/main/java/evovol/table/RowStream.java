package evovol.table;

import evovol.error.BadInputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A dated file of any size, one row at a time and in the file's order. Its form is decided from its
 * first rows, and any later row that breaks that form is bad input.
 */
public final class RowStream implements AutoCloseable {
  private final Source source;
  private final Origin origin;
  private final Layout layout;
  private final Table head;
  private final Iterator<Row> headRows;
  private final long firstLine;
  private Timeline timeline;
  private Row row;
  private Stamp stamp;
  private @Nullable Row footer;
  private @Nullable Row firstSkipped;
  private int skipped;

  private RowStream(Source source) {
    this.source = source;
    List<Row> first = source.hold(Source.HEAD);
    layout = Layout.of(first, source.origin);
    timeline = TimesOfDay.timeline(layout, source);
    layout.body().forEach(this::settleDateOrder);
    // The notes that follow are on the head's rows alone. The stream makes its own.
    origin = source.origin.copy();
    head = new Table(source, layout.checked(), Optional.of(timeline), "", 0);
    headRows = first.iterator();
    row = layout.body().get(0);
    stamp = head.stamp(0);
    firstLine = row.line();
  }

  public static RowStream open(Path file, ReadOptions options) {
    Source source = Source.open(file, options);
    try {
      return new RowStream(source);
    } catch (BadInputException e) {
      source.close();
      throw e;
    }
  }

  /** The file's first rows, a few thousand at most, from which to choose columns. */
  public Table head() {
    return head;
  }

  /** Moves to the next row of data, and says whether there is one. */
  public boolean next() {
    for (Row next; (next = headRows.hasNext() ? headRows.next() : source.next()) != null; ) {
      row = next;
      settleDateOrder(row);
      Stamp read = timeline.stamp(row);
      if (read == null || row.line() < firstLine) {
        skip();
        continue;
      }
      // What looked like a footer was a faulty row, as data follow it.
      if (footer != null) {
        timeline.requireStamp(footer);
      }
      layout.checkWidth(row);
      if (row.cells().size() < Math.min(layout.names().size(), layout.shape().width())) {
        String fault = "%d cells, but the table has %d columns. Complete the row, or delete it.";
        throw fault(fault, row.cells().size(), layout.names().size());
      }
      int times = timeline.time() < 0 ? timeline.date() : timeline.time();
      stamp = read.zoned() ? TimeText.following(stamp, read, row.cell(times)) : read;
      return true;
    }
    return false;
  }

  private void skip() {
    if (row.filled() == 0 || row.line() == layout.header().line()) {
      return;
    }
    if (row.line() >= firstLine && row.mayHoldData(layout.header())) {
      if (layout.shape().holdsData(row)) {
        timeline.requireStamp(row);
      }
      TimesOfDay.checkEnd(row, timeline, stamp.date());
      footer = footer == null ? row : footer;
    }
    firstSkipped = firstSkipped == null ? row : firstSkipped;
    skipped++;
  }

  /** At the first date that depends on the order, reads ahead for one that fits only one order. */
  private void settleDateOrder(Row dated) {
    if (timeline.styles().size() > 1) {
      Predicate<Row> settles = any -> timeline.fitting(any).styles().size() == 1;
      Optional<Row> proof =
          timeline.inDoubt(dated) ? source.find(settles) : Optional.of(dated).filter(settles);
      timeline = proof.map(timeline::fitting).orElse(timeline);
      timeline.requireOneStyle(dated);
    }
  }

  public Stamp stamp() {
    return stamp;
  }

  /** Reads one of the head's columns from the current row. */
  public Field field(Column column) {
    return new Field(this, column);
  }

  /** Reads a date other than the row's own, such as an expiry. The rows' own show its order. */
  public Supplier<LocalDate> dates(Field field) {
    int column = field.column.index;
    List<DateStyle> own = Timeline.required(column, layout).styles();
    return () -> {
      boolean borrow = timeline.styles().size() == 1 && own.contains(timeline.style());
      Timeline dates = new Timeline(layout, column, -1, borrow ? timeline.styles() : own);
      return dates.requireStamp(row).date();
    };
  }

  /** Bad input at the current row. */
  public BadInputException fault(String format, Object... values) {
    return origin.fault(row.line(), format, values);
  }

  /** The SHA-256 of the stored file. No row can be read after this. */
  public String sha256() {
    return source.sha256();
  }

  /** What has been skipped or assumed so far. */
  public List<String> notes() {
    Origin all = origin.copy();
    Layout.noteSkipped(skipped, Optional.ofNullable(firstSkipped), all);
    return all.notes();
  }

  @Override
  public void close() {
    source.close();
  }

  /** A column's cell in a stream's current row. The column itself holds only the head's cells. */
  public record Field(RowStream rows, Column column) {
    public String name() {
      return column.name();
    }

    public String text() {
      return rows.row.cell(column.index);
    }

    /** NaN if the value is missing. A word is bad input. */
    public double number() {
      return column.number(text(), rows.row);
    }
  }
}
