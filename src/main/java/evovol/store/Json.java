package evovol.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import evovol.model.Evolved;
import evovol.model.Summary;
import java.io.IOException;
import java.time.LocalDate;

/**
 * Records, maps and lists as JSON, with the same bytes on every platform. A number that is not
 * finite is written as null, and a null field is left out.
 */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          // Double.toString changed its digits in Java 19; Jackson's own writer does not vary.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .addMixIn(Evolved.FrontPoint.class, FrontPointFields.class)
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, new FiniteOrNull())
                  .addSerializer(double.class, new FiniteOrNull())
                  .addSerializer(double[].class, new FiniteOrNullArray())
                  .addSerializer(Summary.Coefficient.class, new CoefficientFields())
                  .addSerializer(LocalDate.class, ToStringSerializer.instance))
          .build();

  private static final DefaultPrettyPrinter LAYOUT =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                  .withObjectEmptySeparator("")
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(new DefaultIndenter("  ", "\n"));

  private Json() {}

  /** Indented text that ends in a line feed. */
  public static String text(Object value) {
    try {
      return MAPPER.writer(LAYOUT).writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Text with no spaces or line ends. */
  public static String line(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  private static void write(double value, JsonGenerator out) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(value);
    } else {
      out.writeNull();
    }
  }

  private static final class FiniteOrNull extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      write(value, out);
    }
  }

  /** Only some methods give Newey-West errors, and a few give no errors at all. */
  private static final class CoefficientFields extends JsonSerializer<Summary.Coefficient> {
    @Override
    public void serialize(Summary.Coefficient value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeStartObject();
      provider.defaultSerializeField("estimate", value.estimate(), out);
      provider.defaultSerializeField("standardError", value.standardError(), out);
      if (Double.isFinite(value.neweyWestError())) {
        out.writeNumberField("neweyWestError", value.neweyWestError());
      }
      if (!Double.isFinite(value.standardError())) {
        out.writeStringField("reason", "this fit gives no standard error for it");
      }
      out.writeEndObject();
    }
  }

  /** A search that holds out no days has no held-out error, which is not an undefined one. */
  interface FrontPointFields {
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = NotANumber.class)
    double heldOutRmse();
  }

  /** Jackson leaves out the values that its filter equals. */
  record NotANumber() {
    @Override
    public boolean equals(Object value) {
      return value instanceof Double number && number.isNaN();
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  private static final class FiniteOrNullArray extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeStartArray();
      for (double value : values) {
        write(value, out);
      }
      out.writeEndArray();
    }
  }
}
