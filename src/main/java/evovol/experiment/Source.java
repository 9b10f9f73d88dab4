package evovol.experiment;

import evovol.market.MarketFile;
import java.util.List;
import java.util.function.Supplier;

/** One market of an experiment, which is read only when it is wanted. */
record Source(String name, Supplier<Loaded> reader) {

  /** A market, the files that it came from, and what reading them had to say. */
  record Loaded(MarketFile.Reading reading, List<Result.InputFile> files, List<String> notes) {}
}
