package evovol.table.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A column of single values, and how each is written in a cell.
 *
 * @param chunk its place among the chunks of a row group
 * @param zone whose clock its instants are shown on
 */
record ParquetColumn(SchemaElement schema, int chunk, ZoneId zone) {
  String name() {
    return schema.getName();
  }

  ColumnDescriptor descriptor() {
    boolean optional = schema.getRepetition_type() == FieldRepetitionType.OPTIONAL;
    PrimitiveType type =
        new PrimitiveType(
            optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
            schema.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(schema.getType().name()),
            schema.getType_length(),
            name());
    return new ColumnDescriptor(new String[] {name()}, type, 0, optional ? 1 : 0);
  }

  /** Whether it holds whole numbers that stand for nothing else. */
  boolean holdsIntegers() {
    return schema.getType() == Type.INT64 && !logical().isSetTIMESTAMP() && !is("TIMESTAMP");
  }

  /** Whether it holds text or numbers in a form that {@link #cell} knows. */
  boolean readable() {
    return schema.getRepetition_type() != FieldRepetitionType.REPEATED
        && (schema.getType() != Type.FIXED_LEN_BYTE_ARRAY || decimal());
  }

  /** The reader's current value, as a number or as text. A null is empty. */
  Object cell(ColumnReader reader) {
    if (reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel()) {
      return "";
    }
    return switch (schema.getType()) {
      case BOOLEAN -> reader.getBoolean() ? 1 : 0;
      case DOUBLE -> reader.getDouble();
      // The digits that were stored: 0.1, where widening would give 0.10000000149.
      case FLOAT -> Double.valueOf(NumberOutput.toString(reader.getFloat(), true));
      case INT32 ->
          whole(is("UINT") ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> whole(reader.getLong());
      case INT96 -> julian(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          decimal()
              ? scaled(new BigInteger(reader.getBinary().getBytes()))
              : reader.getBinary().toStringUsingUTF8().replaceAll("\\p{Cntrl}", " ");
    };
  }

  private Object whole(long value) {
    LogicalType logical = logical();
    if (logical.isSetDATE() || is("DATE")) {
      return LocalDate.ofEpochDay(value);
    }
    if (logical.isSetTIMESTAMP()) {
      Instant instant = Instant.EPOCH.plus(value, unit(logical.getTIMESTAMP().getUnit()));
      return moment(instant, logical.getTIMESTAMP().isIsAdjustedToUTC());
    }
    if (is("TIMESTAMP")) {
      return moment(Instant.EPOCH.plus(value, olderUnit()), !zone.equals(ZoneOffset.UTC));
    }
    if (logical.isSetTIME() || is("TIME")) {
      ChronoUnit unit = logical.isSetTIME() ? unit(logical.getTIME().getUnit()) : olderUnit();
      return DateTimeFormatter.ISO_LOCAL_TIME.format(
          LocalTime.MIDNIGHT.plus(Duration.of(value, unit)));
    }
    if (decimal()) {
      return scaled(BigInteger.valueOf(value));
    }
    return is("UINT") ? new BigInteger(Long.toUnsignedString(value)) : Long.valueOf(value);
  }

  /** Spark's and Impala's timestamps: nanoseconds into a Julian day. */
  private String julian(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt());
    return moment(
        day.atStartOfDay().plusNanos(nanos).toInstant(ZoneOffset.UTC),
        !zone.equals(ZoneOffset.UTC));
  }

  private String moment(Instant instant, boolean zoned) {
    return zoned
        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(zone))
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
  }

  private double scaled(BigInteger digits) {
    int scale = logical().isSetDECIMAL() ? logical().getDECIMAL().getScale() : schema.getScale();
    return Double.parseDouble(digits + "E" + -(long) scale);
  }

  private boolean decimal() {
    return logical().isSetDECIMAL() || is("DECIMAL");
  }

  private LogicalType logical() {
    return schema.isSetLogicalType() ? schema.getLogicalType() : new LogicalType();
  }

  /** Whether the name of its converted type, the older form of a logical type, starts so. */
  private boolean is(String start) {
    ConvertedType type = schema.getConverted_type();
    return type != null && type.name().startsWith(start);
  }

  private ChronoUnit olderUnit() {
    return schema.getConverted_type().name().endsWith("MILLIS")
        ? ChronoUnit.MILLIS
        : ChronoUnit.MICROS;
  }

  private static ChronoUnit unit(TimeUnit unit) {
    return unit.isSetMILLIS()
        ? ChronoUnit.MILLIS
        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }
}
