package evovol.data.load;

import evovol.file.InputFile;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** One market of an experiment, which is read only when it is wanted. */
public record MarketSource(String name, Supplier<Loaded> reader) {

  /**
   * A market, the files that it came from, and what reading them had to say.
   *
   * @param withFaults makes it again of the same table, as if data.reject named some more entries
   */
  public record Loaded(
      MarketFile.Reading reading,
      List<InputFile> files,
      List<String> notes,
      Function<List<String>, Loaded> withFaults) {}
}
