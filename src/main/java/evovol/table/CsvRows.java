package evovol.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/** Delimited text to rows, within the limits on a line's length and its columns. */
final class CsvRows {
  private final Origin origin;
  private final char separator;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final long linesBefore;
  private long line;
  private long charactersRead;

  /** Rows of a text whose first line is line {@code linesBefore + 1} of its file. */
  CsvRows(Reader text, char separator, long linesBefore, Origin origin) throws IOException {
    this.origin = origin;
    this.separator = separator;
    this.linesBefore = linesBefore;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get()
            .parse(new Guarded(text));
    records = parser.iterator();
  }

  /** The next row that is not empty, or null at the end. */
  @Nullable Row next() throws IOException {
    try {
      while (true) {
        line = linesBefore + parser.getCurrentLineNumber() + 1;
        charactersRead = 0;
        if (!records.hasNext()) {
          return null;
        }
        Row row = row(records.next());
        if (row.filled() > 0) {
          return row;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw origin.fault(line, "a quotation mark opens here and never closes. Close it.");
      }
      throw e.getCause();
    }
  }

  void readInto(HeldRows rows) throws IOException {
    for (Row row = next(); row != null; row = next()) {
      rows.add(row);
    }
  }

  private Row row(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (String cell : record.values()) {
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(CsvWriter.unguard(Row.trim(cell)));
      }
    }
    Limits.checkColumns(cells.size(), line, origin);
    return new Row(line, cells);
  }

  /** Stops the parser from gathering a whole file into one record. */
  private final class Guarded extends ProxyReader {
    Guarded(Reader text) {
      super(text);
    }

    @Override
    protected void afterRead(int count) {
      if (charactersRead > Limits.LINE) {
        throw origin.fault(
            line,
            "this line is over the limit of %,d characters. Check its line ends and quotes.",
            Limits.LINE);
      }
      charactersRead += Math.max(count, 0);
    }
  }
}
