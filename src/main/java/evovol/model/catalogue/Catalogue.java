package evovol.model.catalogue;

import evovol.model.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every kind of model. A line here puts a kind in every command and every contract test. */
public final class Catalogue {
  public static final List<Kind> KINDS = kinds();

  private Catalogue() {}

  private static List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>();
    // The paper's genetic programming.

    // Ours, and its linear rival.

    // The benchmarks.

    return List.copyOf(kinds);
  }

  public static Optional<Kind> kind(String name) {
    return KINDS.stream().filter(kind -> kind.name().equals(name)).findFirst();
  }
}
