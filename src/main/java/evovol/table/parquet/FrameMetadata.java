package evovol.table.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/**
 * What pandas and Arrow add to the footer: the index, the levels of the headings, and time zones.
 */
final class FrameMetadata {
  private static final Pattern ZONE =
      Pattern.compile("[A-Z][A-Za-z]+(/[\\w+-]+){1,2}|[+-]\\d\\d:\\d\\d");
  private static final Pattern LEVEL = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

  private final JsonNode pandas;
  private final ZoneId arrowZone;

  FrameMetadata(FileMetaData footer) throws IOException {
    pandas = new ObjectMapper().readTree(value(footer, "pandas").orElse("{}"));
    arrowZone = value(footer, "ARROW:schema").map(FrameMetadata::onlyZone).orElse(ZoneOffset.UTC);
  }

  private static Optional<String> value(FileMetaData footer, String key) {
    return Stream.ofNullable(footer.getKey_value_metadata())
        .flatMap(List::stream)
        .filter(entry -> key.equals(entry.getKey()) && entry.isSetValue())
        .map(KeyValue::getValue)
        .findFirst();
  }

  /** Arrow's schema is a FlatBuffer in Base64, in which a zone's name stands as plain text. */
  private static ZoneId onlyZone(String schema) {
    String bytes = new String(Base64.getMimeDecoder().decode(schema), StandardCharsets.ISO_8859_1);
    List<String> zones =
        ZONE.matcher(bytes)
            .results()
            .map(MatchResult::group)
            .filter(FrameMetadata::isZone)
            .distinct()
            .toList();
    return zones.size() == 1 ? ZoneId.of(zones.get(0)) : ZoneOffset.UTC;
  }

  private static boolean isZone(String name) {
    return name.matches("[+-](0\\d|1[0-4]):[0-5]\\d")
        || ZoneId.getAvailableZoneIds().contains(name);
  }

  /** Parquet stores instants. The zone decides their dates: midnight in Tokyo is 15:00 in UTC. */
  ZoneId zone(String column) {
    for (JsonNode entry : pandas.path("columns")) {
      if (entry.path("field_name").asText().equals(column)) {
        String zone = entry.path("metadata").path("timezone").asText("");
        return isZone(zone) ? ZoneId.of(zone) : zone.isEmpty() ? ZoneOffset.UTC : arrowZone;
      }
    }
    return arrowZone;
  }

  boolean isIndex(String column) {
    return pandas
        .path("index_columns")
        .valueStream()
        .anyMatch(name -> name.asText().equals(column));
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
    if (levels.size() < 2 || !isIndex(columns.get(0))) {
      return List.of(names);
    }
    List<List<String>> rows = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      List<String> row = new ArrayList<>();
      for (String column : columns) {
        row.add(isIndex(column) ? "" : part(column, level));
      }
      row.set(0, levels.get(level).path("name").asText(""));
      rows.add(row);
    }
    rows.add(names.stream().map(name -> isIndex(name) ? name : "").toList());
    return rows;
  }

  private static String part(String tuple, int level) {
    return LEVEL
        .matcher(tuple)
        .results()
        .skip(level)
        .findFirst()
        .map(quoted -> quoted.group().substring(1, quoted.group().length() - 1))
        .orElse(tuple);
  }
}
