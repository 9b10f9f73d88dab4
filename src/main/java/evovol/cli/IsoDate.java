package evovol.cli;

import evovol.table.Table;
import java.time.LocalDate;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's date, and says what form it needs. */
final class IsoDate implements ITypeConverter<LocalDate> {
  @Override
  public LocalDate convert(String text) {
    String fault = text + " is not a date. Write it as 2020-01-31.";
    return Table.parseDate(text).orElseThrow(() -> new TypeConversionException(fault));
  }
}
