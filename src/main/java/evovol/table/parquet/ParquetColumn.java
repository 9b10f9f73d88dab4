package evovol.table.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.Optional;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * A column of single values.
 *
 * @param zone on whose clock its instants are shown, if the footer names one
 * @param periods what its whole numbers count, if they are pandas' periods
 */
public record ParquetColumn(PrimitiveType type, Optional<ZoneId> zone, Optional<Periods> periods) {
  /** Empty for lists, maps, records and raw bytes. */
  public static Optional<ParquetColumn> of(Type field, FrameMetadata frame) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return Optional.empty();
    }
    String name = field.getName();
    return Optional.of(
            new ParquetColumn(field.asPrimitiveType(), frame.zone(name), frame.periods(name)))
        .filter(
            column -> !column.is(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY) || column.holdsNumbers());
  }

  public String name() {
    return type.getName();
  }

  /** Whether it holds numbers that may have fractions. */
  public boolean holdsNumbers() {
    return is(PrimitiveTypeName.DOUBLE)
        || is(PrimitiveTypeName.FLOAT)
        || type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation;
  }

  /** Whether it is the index that pandas gives a frame that has none. */
  public boolean numbersTheRows() {
    return FrameMetadata.isUnnamedIndex(name())
        && is(PrimitiveTypeName.INT64)
        && periods.isEmpty()
        && !(type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation);
  }

  /** The reader's next value: a number, a text, a date or a time. A null is the empty text. */
  public Object next(ColumnReader reader) {
    boolean isNull =
        reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel();
    Object value = isNull ? "" : current(reader);
    reader.consume();
    return value;
  }

  private Object current(ColumnReader reader) {
    PrimitiveStringifier text = type.stringifier();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> reader.getBoolean() ? 1 : 0;
      case DOUBLE -> reader.getDouble();
      // The digits that were stored: 0.1, where widening would give 0.10000000149.
      case FLOAT -> Double.valueOf(NumberOutput.toString(reader.getFloat(), true));
      case INT32 ->
          temporal(reader.getInteger())
              .orElseGet(() -> printed(text.stringify(reader.getInteger())));
      case INT64 ->
          temporal(reader.getLong()).orElseGet(() -> printed(text.stringify(reader.getLong())));
      case INT96 -> julian(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          holdsNumbers()
              ? printed(text.stringify(reader.getBinary()))
              : reader.getBinary().toStringUsingUTF8();
    };
  }

  /** Parquet prints whole numbers, decimals and dates itself. */
  private Object printed(String text) {
    return holdsNumbers() ? Double.valueOf(text) : text;
  }

  /** What a whole number stands for, if it is an instant, a time of day or a period. */
  private Optional<Object> temporal(long value) {
    if (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp) {
      Instant instant = Instant.EPOCH.plus(value, ChronoUnit.valueOf(stamp.getUnit().name()));
      return Optional.of(moment(instant, stamp.isAdjustedToUTC()));
    } else if (type.getLogicalTypeAnnotation() instanceof TimeLogicalTypeAnnotation time) {
      return Optional.of(LocalTime.MIDNIGHT.plus(value, ChronoUnit.valueOf(time.getUnit().name())));
    }
    return periods.map(counted -> counted.date(value));
  }

  /** Spark's and Impala's timestamps: nanoseconds into a Julian day. */
  private Object julian(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt());
    return moment(day.atStartOfDay().plusNanos(nanos).toInstant(ZoneOffset.UTC), zone.isPresent());
  }

  /** Parquet stores instants. The zone decides their dates: midnight in Tokyo is 15:00 in UTC. */
  private Object moment(Instant instant, boolean zoned) {
    return zoned
        ? instant.atZone(zone.orElse(ZoneOffset.UTC)).toOffsetDateTime()
        : instant.atOffset(ZoneOffset.UTC).toLocalDateTime();
  }

  private boolean is(PrimitiveTypeName name) {
    return type.getPrimitiveTypeName() == name;
  }
}
