package evovol.data.load;

import evovol.file.InputFile;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One market of some experiments, which is read only when it is wanted. */
public final class MarketSource {
  /**
   * A market, the files that it came from, and what reading them had to say.
   *
   * @param withFaults makes it again of the same table, as if data.reject named some more entries.
   *     Absent if nothing is in doubt, so that the table is not kept
   */
  public record Loaded(
      MarketFile.Reading reading,
      List<InputFile> files,
      List<String> notes,
      Optional<Function<List<String>, Loaded>> withFaults) {}

  private final String name;
  private final Supplier<Loaded> reader;
  private SoftReference<@Nullable Loaded> kept = new SoftReference<>(null);

  MarketSource(String name, Supplier<Loaded> reader) {
    this.name = name;
    this.reader = reader;
  }

  public String name() {
    return name;
  }

  /** It is read a second time only if memory has run short. */
  public synchronized Loaded read() {
    Loaded loaded = Objects.requireNonNullElseGet(kept.get(), reader);
    kept = new SoftReference<>(loaded);
    return loaded;
  }
}
