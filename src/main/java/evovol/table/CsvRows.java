package evovol.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.input.CloseShieldReader;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.SequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text to rows, within the limits on a line's length and its columns. Until the first
 * quotation mark a line is a row and is only split, which is what makes a tick file quick to read.
 */
final class CsvRows {
  private final BufferedReader text;
  private final char separator;
  private final Origin origin;
  private @Nullable CSVParser parser;
  private long linesSplit;
  private long line;
  private long lastLine;
  private long charactersRead;
  private char lastCharacter;

  CsvRows(Reader text, char separator, Origin origin) {
    this.text = new BufferedReader(new Watched(text));
    this.separator = separator;
    this.origin = origin;
  }

  /** The next row, which may be empty, or null at the end. */
  @Nullable Row next() throws IOException {
    line = 1 + linesSplit + (parser == null ? 0 : parser.getCurrentLineNumber());
    charactersRead = 0;
    if (parser == null) {
      String read = text.readLine();
      if (read == null || read.indexOf('"') < 0) {
        linesSplit++;
        return read == null ? null : row(StringUtils.splitPreserveAllTokens(read, separator));
      }
      CSVFormat.Builder format = CSVFormat.RFC4180.builder().setDelimiter(separator);
      format.setIgnoreSurroundingSpaces(true).setTrailingData(true);
      Reader rest = new SequenceReader(new StringReader(read + "\n"), CloseShieldReader.wrap(text));
      parser = format.get().parse(rest);
    }
    try {
      return parser.iterator().hasNext() ? row(parser.iterator().next().values()) : null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw origin.fault(line, "a quotation mark opens here and never closes. Close it.");
      }
      throw e.getCause();
    }
  }

  long openLine() {
    return lastCharacter == '\n' || lastCharacter == '\r' ? 0 : lastLine;
  }

  private Row row(String[] values) {
    List<String> cells = new ArrayList<>(values.length);
    for (String cell : values) {
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(CsvWriter.unguard(Row.trim(cell)));
      }
    }
    if (cells.size() > Limits.COLUMNS) {
      String fault = "%,d columns, but the limit is %,d. Split the file.";
      throw origin.fault(line, fault, cells.size(), Limits.COLUMNS);
    }
    lastLine = line;
    return new Row(line, cells);
  }

  /** Stops a whole file from being gathered into one record, and sees how the text ends. */
  private final class Watched extends ProxyReader {
    Watched(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] into, int from, int most) throws IOException {
      if (charactersRead > Limits.LINE) {
        String fault =
            "this line is over the limit of %,d characters. Check its line ends and quotes.";
        throw origin.fault(line, fault, Limits.LINE);
      }
      int count = super.read(into, from, most);
      if (count > 0) {
        charactersRead += count;
        lastCharacter = into[from + count - 1];
      }
      return count;
    }
  }
}
