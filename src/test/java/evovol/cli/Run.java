package evovol.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The outputs of one {@code evovol run}. */
public final class Run {
  private final Path folder;
  private final Invocation invocation;
  private final Map<String, JsonNode> parsed = new HashMap<>();
  private Table table;

  private Run(Path folder, Invocation invocation) {
    this.folder = folder;
    this.invocation = invocation;
  }

  public Path folder() {
    return folder;
  }

  public Invocation invocation() {
    return invocation;
  }

  /** Runs a file into a folder. Each setting is KEY=VALUE, or a flag such as --threads=1. */
  public static Run attempt(Path file, Path folder, List<String> settings) {
    List<Object> args = new ArrayList<>(List.of("run", file, "--out", folder));
    settings.forEach(s -> args.addAll(s.startsWith("--") ? List.of(s) : List.of("-p", s)));
    return new Run(folder, Invocation.evovol(args.toArray()));
  }

  /** A run that must succeed, into a new folder under {@code parent}. */
  public static Run of(Path file, Path parent, List<String> settings) {
    try {
      Run run = attempt(file, Files.createTempDirectory(parent, "out"), settings);
      run.invocation.succeeded();
      return run;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Run of(Path file, Path parent, String... settings) {
    return of(file, parent, List.of(settings));
  }

  public String text(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public JsonNode json(String file) {
    try {
      if (!parsed.containsKey(file)) {
        parsed.put(file, new ObjectMapper().readTree(text(file)));
      }
      return parsed.get(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public JsonNode result() {
    return json("result.json");
  }

  public JsonNode model(String name) {
    return result().required("models").required(name);
  }

  /** A column of forecasts.csv. */
  public double[] forecasts(String column) {
    if (table == null) {
      table = Table.read(folder.resolve("forecasts.csv"), ReadOptions.DETECT);
    }
    return table.column(column).orElseThrow().numbers();
  }

  /** The text of every output, for comparing two runs byte for byte. */
  public List<String> outputs() {
    return List.of(text("result.json"), text("forecasts.csv"), text("details.json"));
  }
}
