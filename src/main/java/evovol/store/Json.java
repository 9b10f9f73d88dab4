package evovol.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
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
import evovol.market.Scale;
import evovol.model.Evolved;
import evovol.model.Summary;
import evovol.params.Parameters;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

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
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, new FiniteOrNull())
                  .addSerializer(double.class, new FiniteOrNull())
                  .addSerializer(
                      double[].class, as(values -> Arrays.stream(values).boxed().toList()))
                  .addSerializer(Summary.Coefficient.class, as(Json::coefficient))
                  .addSerializer(Evolved.FrontPoint.class, as(Json::frontPoint))
                  .addSerializer(Scale.class, as(Parameters::spelling))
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
    return Uncheck.get(() -> MAPPER.writer(LAYOUT).writeValueAsString(value)) + "\n";
  }

  /** Text with no spaces or line ends. */
  public static String line(Object value) {
    return Uncheck.get(() -> MAPPER.writeValueAsString(value));
  }

  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** Only some methods give Newey-West errors, and a few give no errors at all. */
  private static Map<String, Object> coefficient(Summary.Coefficient value) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("estimate", value.estimate());
    fields.put("standardError", value.standardError());
    if (Double.isFinite(value.neweyWestError())) {
      fields.put("neweyWestError", value.neweyWestError());
    }
    if (!Double.isFinite(value.standardError())) {
      fields.put("reason", "this fit gives no standard error for it");
    }
    return fields;
  }

  /** A search that holds out no days has no held-out error, which is not an undefined one. */
  private static Object frontPoint(Evolved.FrontPoint point) {
    record Fields(int size, double trainingRmse, @Nullable Double heldOutRmse, String formula) {}
    Double heldOut = Double.isNaN(point.heldOutRmse()) ? null : point.heldOutRmse();
    return new Fields(point.size(), point.trainingRmse(), heldOut, point.formula());
  }

  /** Writes each value of a type in another form. */
  private static <T> JsonSerializer<T> as(Function<T, Object> form) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        provider.defaultSerializeValue(form.apply(value), out);
      }
    };
  }

  private static final class FiniteOrNull extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (Double.isFinite(value)) {
        out.writeNumber(value);
      } else {
        out.writeNull();
      }
    }
  }
}
