package evovol.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.commons.lang3.StringUtils;

/** What pandas and Arrow add to the footer: the index, levels of headings, zones and periods. */
final class ParquetFooter {
  private static final Pattern LEVEL = Pattern.compile("(['\"])(.*?)\\1");

  /** An Arrow message starts with a marker and its length. */
  private static final int MESSAGE_PREFIX = 8;

  // Each goes by the names of the columns.
  final List<String> index;
  final Map<String, ZoneId> zones = new HashMap<>();
  final Map<String, PandasPeriods> periods = new HashMap<>();
  private final JsonNode pandas;

  /** Takes the footer's keys and values. */
  ParquetFooter(Map<String, String> footer) throws IOException {
    pandas = new ObjectMapper().readTree(footer.getOrDefault("pandas", "{}"));
    index = pandas.path("index_columns").valueStream().map(JsonNode::asText).toList();
    for (JsonNode column : pandas.path("columns")) {
      String name = column.path("field_name").asText(column.path("name").asText());
      String type = column.path("numpy_type").asText();
      if (type.startsWith("period[")) {
        periods.put(name, new PandasPeriods(StringUtils.substringBetween(type, "[", "]")));
      }
      String zone = column.path("metadata").path("timezone").asText("");
      Zones.named(zone).ifPresent(known -> zones.put(name, known));
    }
    Optional.ofNullable(footer.get("ARROW:schema")).ifPresent(this::addArrowZones);
  }

  /** Other programs than pandas give their zones only here. */
  private void addArrowZones(String base64) {
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64));
    Schema schema = new Schema();
    bytes.position(bytes.getInt(0) == -1 ? MESSAGE_PREFIX : MESSAGE_PREFIX / 2);
    Message.getRootAsMessage(bytes).header(schema);
    for (int i = 0; i < schema.fieldsLength(); i++) {
      Field field = schema.fields(i);
      if (field.typeType() == Type.Timestamp) {
        String zone =
            StringUtils.defaultString(((Timestamp) field.type(new Timestamp())).timezone());
        Zones.named(zone).ifPresent(known -> zones.put(field.name(), known));
      }
    }
  }

  static boolean isUnnamedIndex(String column) {
    return column.matches("__index_level_\\d+__");
  }

  /**
   * The rows of headings as pandas writes them to CSV. Under several levels, a column's name is a
   * tuple such as ('Close', 'AAPL'), and the names of the index have a row of their own.
   */
  List<List<String>> header(List<String> columns) {
    List<String> names = columns.stream().map(name -> isUnnamedIndex(name) ? "" : name).toList();
    JsonNode levels = pandas.path("column_indexes");
    if (levels.size() < 2 || !index.contains(columns.get(0))) {
      return List.of(names);
    }
    List<List<String>> rows = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      List<String> row = new ArrayList<>();
      for (String column : columns) {
        row.add(index.contains(column) ? "" : part(column, level));
      }
      row.set(0, levels.get(level).path("name").asText(""));
      rows.add(row);
    }
    rows.add(names.stream().map(name -> index.contains(name) ? name : "").toList());
    return rows;
  }

  private static String part(String tuple, int level) {
    List<String> parts = LEVEL.matcher(tuple).results().map(quoted -> quoted.group(2)).toList();
    return level < parts.size() ? parts.get(level) : tuple;
  }
}
