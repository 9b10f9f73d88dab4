package evovol.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.input.CharSequenceReader;
import org.apache.commons.io.input.CloseShieldReader;
import org.apache.commons.io.input.SequenceReader;
import org.jspecify.annotations.Nullable;

/**
 * The current row of a long file. Plain ASCII lines, in which quotes hide nothing, are split where
 * they lie, with nothing allocated, which is several times faster than a CSV parser. At the first
 * line that needs more, {@link CsvRows} takes over for the rest of the file.
 */
final class Cursor {
  private static final int BUFFER = 1 << 16;

  private final Reader text;
  private final char separator;
  private final Origin origin;
  private final char[] buffer = new char[BUFFER];
  private Cell[] cells = new Cell[0];
  private int size;
  private int position;
  private int end;
  private boolean exhausted;
  private boolean plain;
  private long line;
  private @Nullable CsvRows parser;

  Cursor(Reader text, char separator, Origin origin) {
    this.text = text;
    this.separator = separator;
    this.origin = origin;
  }

  /** Moves to the next row, which may be empty, and says whether there is one. */
  boolean next() throws IOException {
    while (parser == null) {
      int stop = split();
      // A line's end is known only with the character after it, as CR may be half of CR LF.
      boolean whole = stop < end - 1 || exhausted;
      if (whole ? !plain : end - position == BUFFER) {
        handOver();
      } else if (whole) {
        boolean more = position < end;
        boolean pair = stop + 1 < end && buffer[stop] == '\r' && buffer[stop + 1] == '\n';
        position = Math.min(end, stop + (pair ? 2 : 1));
        line++;
        return more;

      } else {
        refill();
      }
    }
    Row row = parser.next();
    if (row != null) {
      line = row.line();
      size = 0;
      row.cells().forEach(cell -> add(cell.toCharArray(), 0, cell.length()));
    }
    return row != null;
  }

  /** Splits up to the end of the line or of the buffer, and notes whether the line is plain. */
  private int split() {
    size = 0;
    plain = separator != ' ';
    int from = position;
    int quotes = 0;
    int i = from;
    for (; i < end; i++) {
      char c = buffer[i];
      if (c == separator) {
        addUnquoted(from, i, quotes);
        from = i + 1;
        quotes = 0;
      } else if (c <= '"' || c >= 0x80) {
        if (c == '\n' || c == '\r') {
          break;
        }
        quotes += c == '"' ? 1 : 0;
        plain &= c < 0x80;
      }
    }
    addUnquoted(from, i, quotes);
    return i;
  }

  private void addUnquoted(int from, int to, int quotes) {
    boolean wrapped = quotes == 2 && buffer[from] == '"' && buffer[to - 1] == '"';
    int start = wrapped ? from + 1 : from;
    plain &= (quotes == 0 || wrapped) && (start == to || buffer[start] != '\'');
    add(buffer, start, wrapped ? to - 1 : to);
  }

  private void add(char[] characters, int from, int to) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size + 1);
      IntStream.range(size, cells.length).forEach(i -> cells[i] = new Cell());
    }
    cells[size++].set(characters, from, to);
  }

  private void refill() throws IOException {
    System.arraycopy(buffer, position, buffer, 0, end - position);
    end -= position;
    position = 0;
    int count = text.read(buffer, end, BUFFER - end);
    exhausted = count < 0;
    end += Math.max(count, 0);
  }

  private void handOver() throws IOException {
    Reader unread = new CharSequenceReader(new String(buffer, position, end - position));
    parser =
        new CsvRows(
            new SequenceReader(unread, CloseShieldReader.wrap(text)), separator, line, origin);
  }

  int size() {
    return size;
  }

  /** A view that the next row overwrites. It is empty beyond the row's end. */
  CharSequence cell(int column) {
    return column >= 0 && column < size ? cells[column] : Cell.EMPTY;
  }

  long line() {
    return line;
  }

  Row row() {
    List<String> copy = new ArrayList<>(size);
    for (int column = 0; column < size; column++) {
      copy.add(cells[column].toString());
    }
    return new Row(line, copy);
  }

  /** Reads every row that is not empty. */
  void readInto(HeldRows rows) throws IOException {
    while (parser == null && next()) {
      Row row = row();
      if (row.filled() > 0) {
        Limits.checkColumns(size, line, origin);
        rows.add(row);
      }
    }
    if (parser != null) {
      parser.readInto(rows);
    }
  }

  private static final class Cell implements CharSequence {
    static final Cell EMPTY = new Cell();

    private char[] characters = {};
    private int start;
    private int length;

    void set(char[] source, int from, int to) {
      int first = from;
      int last = to;
      while (first < last && source[first] <= ' ') {
        first++;
      }
      while (first < last && source[last - 1] <= ' ') {
        last--;
      }
      if (characters != source) {
        characters = source;
      }
      start = first;
      length = last - first;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public char charAt(int index) {
      return characters[start + index];
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return new String(characters, start + from, to - from);
    }

    @Override
    public String toString() {
      return length == 0 ? "" : new String(characters, start, length);
    }
  }
}
