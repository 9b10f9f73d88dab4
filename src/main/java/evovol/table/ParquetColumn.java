package evovol.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** A column of a Parquet file. It gives its values as the text that clean CSV would hold. */
record ParquetColumn(Type type, ParquetFooter footer) {
  String name() {
    return type.getName();
  }

  /** False for lists, maps, records and raw bytes. */
  boolean holdsSingleValues() {
    return type.isPrimitive()
        && !type.isRepetition(Type.Repetition.REPEATED)
        && (!is(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY) || holdsNumbers());
  }

  /** Whether it holds numbers that may have fractions. */
  boolean holdsNumbers() {
    return is(PrimitiveTypeName.DOUBLE)
        || is(PrimitiveTypeName.FLOAT)
        || type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation;
  }

  /** Whether it is the index that pandas gives a frame that has none. */
  boolean numbersTheRows() {
    return ParquetFooter.isUnnamedIndex(name())
        && is(PrimitiveTypeName.INT64)
        && !footer.periods.containsKey(name())
        && !(type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation);
  }

  /** The reader's next value. A null is the empty text. */
  String next(ColumnReader reader) {
    boolean isNull =
        reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel();
    Object value = isNull ? "" : current(reader);
    reader.consume();
    return value instanceof Double ? CsvWriter.cell(value) : Row.trim(value.toString());
  }

  private Object current(ColumnReader reader) {
    // Parquet prints whole numbers, decimals and dates itself.
    PrimitiveStringifier text = type.asPrimitiveType().stringifier();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> reader.getBoolean() ? 1 : 0;
      case DOUBLE -> reader.getDouble();
      // The digits that were stored: 0.1, where widening would give 0.10000000149.
      case FLOAT -> Double.valueOf(NumberOutput.toString(reader.getFloat(), true));
      case INT32 -> counted(reader.getInteger(), () -> text.stringify(reader.getInteger()));
      case INT64 -> counted(reader.getLong(), () -> text.stringify(reader.getLong()));
      case INT96 -> julian(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          holdsNumbers()
              ? Double.valueOf(text.stringify(reader.getBinary()))
              : reader.getBinary().toStringUsingUTF8();
    };
  }

  /** What a whole number stands for: an instant, a time of day, a period or what it prints as. */
  private Object counted(long value, Supplier<String> printed) {
    if (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp) {
      Instant instant = Instant.EPOCH.plus(value, ChronoUnit.valueOf(stamp.getUnit().name()));
      return moment(instant, stamp.isAdjustedToUTC());
    } else if (type.getLogicalTypeAnnotation() instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plus(value, ChronoUnit.valueOf(time.getUnit().name()));
    } else if (holdsNumbers()) {
      return Double.valueOf(printed.get());
    }
    PandasPeriods periods = footer.periods.get(name());
    return periods == null ? printed.get() : periods.date(value);
  }

  /** Spark's and Impala's timestamps: nanoseconds into a Julian day. */
  private Object julian(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt());
    Instant instant = day.atStartOfDay().plusNanos(nanos).toInstant(ZoneOffset.UTC);
    return moment(instant, footer.zones.containsKey(name()));
  }

  /** Parquet stores instants. The zone decides their dates: midnight in Tokyo is 15:00 in UTC. */
  private Object moment(Instant instant, boolean zoned) {
    return zoned
        ? instant.atZone(footer.zones.getOrDefault(name(), ZoneOffset.UTC)).toOffsetDateTime()
        : instant.atOffset(ZoneOffset.UTC).toLocalDateTime();
  }

  private boolean is(PrimitiveTypeName name) {
    return type.asPrimitiveType().getPrimitiveTypeName() == name;
  }
}
