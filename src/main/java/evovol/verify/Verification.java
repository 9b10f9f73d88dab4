package evovol.verify;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.file.InputFile;
import evovol.params.Parameters;
import evovol.params.SweptKey;
import evovol.result.Recipe;
import evovol.store.Json;
import evovol.store.StoredJson;
import evovol.store.StoredOutputs;
import evovol.study.Cell;
import evovol.study.Study;
import evovol.study.StudyResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The use case behind {@code evovol verify}. */
public final class Verification {
  private static final Pattern PATH = Pattern.compile("[/\\\\*?$]");

  /** The commands that make results. Each gives the folder that it wrote. */
  public interface Rerun {
    Path run(Parameters parameters);

    /** The options are those of the command line, as in --horizon. */
    Path compare(List<Path> files, Map<String, String> options);
  }

  private final StoredJson published;
  private final Recipe recipe;
  private final DataFolders data;
  private final boolean allowClasses;
  private final Rerun rerun;

  /**
   * Reads a result.json.
   *
   * @param allowClasses whether ECJ may load any class that the result names
   */
  public Verification(Path result, DataFolders data, boolean allowClasses, Rerun rerun) {
    this.published = StoredJson.read(result);
    this.recipe = published.as(Recipe.class);
    this.data = data;
    this.allowClasses = allowClasses;
    this.rerun = rerun;
  }

  /** Runs the result again. */
  public Agreement agreement() {
    return fresh()
        .map(fresh -> new Differences(published.tree(), fresh).agreement(data))
        .max(Comparator.comparingInt(own -> own.compared() - own.differences().size()))
        .orElseThrow();
  }

  /**
   * The fresh results that the published one may be. That of one market among many, or of a
   * portfolio, has the parameters of the whole run, and is taken to be the part that is most like
   * it.
   */
  private Stream<JsonNode> fresh() {
    if (published.tree().has("cells")) {
      return Stream.of(study(published.as(StudyResult.class)));
    }
    boolean many = published.tree().has("markets");
    Path folder =
        recipe.parameters().containsKey("models")
            ? run(recipe.parameters(), recipe.inputs(), many)
            : compare();
    return StoredOutputs.resultsIn(folder).stream().map(file -> StoredJson.read(file).tree());
  }

  private Path run(Map<String, String> settings, List<InputFile> inputs, boolean many) {
    RecordedRun run = new RecordedRun(settings, inputs, many, data);
    return rerun.run(run.parameters(published.file().toString(), allowClasses));
  }

  /** Each cell is run alone, which gives the same bytes. */
  private JsonNode study(StudyResult study) {
    if (study.cells().isEmpty()) {
      throw published.damaged("it has no cells");
    }
    List<Cell> cells = new ArrayList<>();
    for (StudyResult.CellResult cell : study.cells()) {
      Map<String, String> settings = new TreeMap<>(study.recipe().parameters());
      settings.putAll(cell.parameters());
      // The values label the cell's figures, so they are what is run. A path is found by its name.
      for (Map.Entry<String, String> swept : cell.values().entrySet()) {
        if (!swept.getValue().equals(SweptKey.UNSET) && !PATH.matcher(swept.getValue()).find()) {
          settings.replace(swept.getKey(), swept.getValue());
        }
      }
      List<InputFile> inputs = Objects.requireNonNullElse(cell.inputs(), study.recipe().inputs());
      Path folder = run(settings, inputs, cell.pooled() != null);
      cells.add(new StoredOutputs(folder).cell(cell.name(), cell.values()));
    }
    return Json.tree(StudyResult.of(new Study(study.swept(), cells)));
  }

  private Path compare() {
    if (recipe.inputs().isEmpty()) {
      throw published.damaged("it names no input");
    }
    return rerun.compare(
        recipe.inputs().stream()
            .map(input -> data.find(input.name(), Optional.of(input.sha256())))
            .toList(),
        RecordedComparison.options(recipe.parameters(), published.tree()));
  }
}
