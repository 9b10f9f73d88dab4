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
  private final Origin origin;
  private final Source source;
  private final Layout layout;
  private final Table head;
  private final Iterator<Row> headRows;
  private final Row header;
  private final long firstLine;
  private final int width;
  private Timeline timeline;
  private Row row;
  private Stamp stamp;
  private @Nullable Row footer;
  private @Nullable Row firstSkipped;
  private int skipped;

  private RowStream(Source source, Origin origin) {
    this.source = source;
    this.origin = origin;
    List<Row> first = source.hold(Source.HEAD);
    // The head's notes on its rows are made again by the stream, which sees the whole file.
    Layout quiet = Layout.of(first, origin.copy());
    layout = new Layout(origin, quiet.header(), quiet.names(), quiet.body(), quiet.shape());
    timeline = TimesOfDay.timeline(layout, source);
    Timeline ofHead = new Timeline(quiet, timeline.date(), timeline.time(), timeline.styles());
    head = new Table(source.rows.container(), quiet, Optional.of(ofHead), "", 0);
    headRows = first.iterator();
    header = layout.header().orElse(Row.NONE);
    row = layout.body().get(0);
    stamp = head.stamp(0);
    firstLine = row.line();
    width = layout.names().size();
  }

  public static RowStream open(Path file, ReadOptions options) {
    Origin origin = Origin.of(file, options);
    Source source = Source.open(file, origin);
    try {
      return new RowStream(source, origin);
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
      if (timeline.styles().size() > 1) {
        settleDateOrder();
      }
      Stamp read = timeline.stamp(row);
      if (read == null || row.line() < firstLine) {
        skip();
        continue;
      }
      // What looked like a footer was a faulty row, as data follow it.
      if (footer != null) {
        timeline.requireStamp(footer);
      }
      if (row.cells().size() != width) {
        checkWidth();
      }
      stamp = read.zoned() ? afterClocksWentBack(read) : read;
      return true;
    }
    return false;
  }

  /** Stamps that name a region are in the second pass of an hour once they have stepped back. */
  private Stamp afterClocksWentBack(Stamp read) {
    long back = stamp.epochNano() - read.epochNano();
    return back > Stamp.MINUTE && back < Stamp.HOUR
        ? TimeText.secondPass(
            read, row.cell(timeline.time() < 0 ? timeline.date() : timeline.time()))
        : read;
  }

  private void checkWidth() {
    layout.checkWidth(row);
    if (row.cells().size() < layout.shape().width() && row.cells().size() < width) {
      throw fault(
          "%d cells, but the table has %d columns. Complete the row, or delete it.",
          row.cells().size(), width);
    }
  }

  private void skip() {
    if (row.filled() == 0 || row.line() == header.line()) {
      return;
    }
    if (row.line() >= firstLine && row.mayHoldData(header)) {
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
  private void settleDateOrder() {
    Predicate<Row> settles = any -> timeline.fitting(any).size() == 1;
    Optional<Row> proof =
        timeline.inDoubt(row) ? source.find(settles) : Optional.of(row).filter(settles);
    timeline = proof.map(timeline::fitting).map(timeline::with).orElse(timeline);
    timeline.requireOneStyle(row);
  }

  public Stamp stamp() {
    return stamp;
  }

  public long line() {
    return row.line();
  }

  /** Reads one of the head's columns from the current row. */
  public Field field(Column column) {
    return new Field(column);
  }

  /** Reads a date other than the row's own, such as an expiry. The rows' own show its order. */
  public Supplier<LocalDate> dates(Field field) {
    Timeline own =
        new Timeline(layout, field.index, -1, Timeline.required(field.index, layout).styles());
    return () -> {
      boolean borrow = timeline.styles().size() == 1 && own.styles().contains(timeline.style());
      Timeline dates = borrow ? own.with(timeline.styles()) : own;
      dates.requireOneStyle(row);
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

  /** A column's cell in the current row. */
  public final class Field {
    private final Column column;
    private final int index;

    private Field(Column column) {
      this.column = column;
      index = head.columns().indexOf(column);
    }

    public String name() {
      return column.name();
    }

    /** The column, as far as the head shows it. */
    public Column column() {
      return column;
    }

    public String text() {
      return row.cell(index);
    }

    /** NaN if the value is missing. A word is bad input. */
    public double number() {
      return column.number(text(), row.line());
    }
  }
}
