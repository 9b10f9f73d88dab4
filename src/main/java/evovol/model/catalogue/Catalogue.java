package evovol.model.catalogue;

import evovol.model.Combination;
import evovol.model.Kind;
import evovol.model.evolved.Gp;
import evovol.model.evolved.GpFormula;
import evovol.model.evolved.GpLaw;
import evovol.model.evolved.GpUniversal;
import evovol.model.evolved.PaperGp;
import evovol.model.evolved.Ridge;
import evovol.model.evolved.UserFormula;
import evovol.model.given.Given;
import evovol.model.saved.RestorableKinds;
import evovol.model.saved.Saved;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every kind of model. A line here puts a kind in every command and every contract test. */
public final class Catalogue {
  public static final List<Kind> KINDS = kinds();

  private Catalogue() {}

  private static List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>();
    // The paper's genetic programming.
    kinds.add(PaperGp.KIND);

    // Ours, and its linear rival.
    kinds.addAll(
        List.of(
            GpLaw.KIND,
            Gp.KIND,
            GpFormula.KIND,
            GpUniversal.KIND,
            Ridge.KIND,
            UserFormula.KIND,
            Saved.KIND));

    // The benchmarks.
    kinds.addAll(RestorableKinds.ALL);
    kinds.add(Given.KIND);

    return List.copyOf(kinds);
  }

  /** The name of every kind, and of the combination, which is fitted to forecasts instead. */
  public static List<String> names() {
    return Stream.concat(KINDS.stream().map(Kind::name), Stream.of(Combination.KIND)).toList();
  }

  public static Optional<Kind> kind(String name) {
    return KINDS.stream().filter(kind -> kind.name().equals(name)).findFirst();
  }
}
