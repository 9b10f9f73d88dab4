package evovol.result;

import evovol.file.InputFile;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a result was made, which is enough to make it again. Every result.json opens with it.
 *
 * @param version of the program that made it; absent from the first releases' results
 */
public record Recipe(
    int format, @Nullable String version, Map<String, String> parameters, List<InputFile> inputs) {
  public static Recipe of(Map<String, String> parameters, List<InputFile> inputs) {
    return new Recipe(Result.FORMAT, Result.VERSION, parameters, inputs);
  }
}
