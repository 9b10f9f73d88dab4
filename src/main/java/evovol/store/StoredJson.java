package evovol.store;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import evovol.error.BadInputException;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file that {@link Json} wrote, on its way back to records. A null number becomes NaN again. */
public record StoredJson(Path file, JsonNode tree) {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .addModule(
              new SimpleModule()
                  .addDeserializer(double.class, new NumberOrNan())
                  .addDeserializer(Double.class, new NumberOrNan())
                  .addDeserializer(double[].class, new NumbersOrNan()))
          .build();

  public static StoredJson read(Path file) {
    StoredJson stored;
    try {
      stored = new StoredJson(file, MAPPER.readTree(file.toFile()));
    } catch (JsonProcessingException e) {
      throw damaged(file, "it is not valid JSON");
    } catch (IOException e) {
      throw new BadInputException("Cannot read %s (%s).".formatted(file, e.getMessage()));
    }
    int format = stored.tree.path("format").asInt();
    if (format > (stored.isOfManyMarkets() ? MarketsSummary.FORMAT : Result.FORMAT)) {
      throw new BadInputException(
          "%s has format %s, which needs a later evovol.".formatted(file, format));
    }
    if (format < 1) {
      throw stored.damaged("format is missing");
    }
    if (format == 1 && stored.isOfManyMarkets()) {
      stored.reversePanelTests();
    }
    return stored;
  }

  private boolean isOfManyMarkets() {
    return tree.has("baseline") && tree.has("markets");
  }

  /** Brings format 1, where a model that did better had a negative statistic, to format 2. */
  private void reversePanelTests() {
    List<JsonNode> standings = new ArrayList<>();
    tree.path("models").forEach(standings::add);
    tree.path("periods").forEach(period -> period.forEach(standings::add));
    for (JsonNode standing : standings) {
      for (String field : List.of("panelTest", "adjustedPanelTest")) {
        for (JsonNode test : standing.path(field)) {
          if (test.path("statistic").isNumber()) {
            ((ObjectNode) test).put("statistic", 0 - test.get("statistic").asDouble());
          }
        }
      }
    }
    ((ObjectNode) tree).put("format", MarketsSummary.FORMAT);
  }

  public <T> T as(Class<T> type) {
    try {
      T value = MAPPER.treeToValue(tree, type);
      requireWhole(value, "");
      return value;
    } catch (JsonMappingException e) {
      String path =
          e.getPath().stream()
              .map(step -> step.getFieldName() == null ? "" + step.getIndex() : step.getFieldName())
              .collect(Collectors.joining("."));
      throw damaged(path + " is of the wrong kind");
    } catch (JsonProcessingException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Jackson leaves a missing field null, whether or not its record allows that. */
  private void requireWhole(@Nullable Object value, String name)
      throws ReflectiveOperationException {
    if (value == null) {
      throw damaged(name + " is missing");
    }
    if (value instanceof Record) {
      for (RecordComponent part : value.getClass().getRecordComponents()) {
        Object field = part.getAccessor().invoke(value);
        if (field != null || !part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
          requireWhole(field, part.getName());
        }
      }
    }
    if (value instanceof Map<?, ?> map) {
      requireWhole(map.values(), name);
    }
    if (value instanceof Collection<?> items) {
      for (Object item : items) {
        requireWhole(item, "a part of " + name);
      }
    }
  }

  public BadInputException damaged(String how) {
    return damaged(file, how);
  }

  private static BadInputException damaged(Path file, String how) {
    return new BadInputException(
        "%s is not as evovol wrote it: %s. Restore it, or run the experiment again."
            .formatted(file, how));
  }

  private static final class NumberOrNan extends JsonDeserializer<Double> {
    @Override
    public Double deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.getDoubleValue();
    }

    @Override
    public Double getNullValue(DeserializationContext context) {
      return Double.NaN;
    }
  }

  private static final class NumbersOrNan extends JsonDeserializer<double[]> {
    @Override
    public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return Arrays.stream(context.readValue(in, Double[].class)).mapToDouble(x -> x).toArray();
    }
  }
}
