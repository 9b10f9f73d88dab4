package evovol.model.saved;

import evovol.model.Kind;
import evovol.model.garch.GarchKinds;
import evovol.model.har.HarKinds;
import evovol.model.linear.Stepwise;
import evovol.model.memory.Fractional;
import evovol.model.memory.RandomWalk;
import java.util.List;
import java.util.stream.Stream;

/** The published models, which are saved as their keys and coefficients and not as formulas. */
public final class RestorableKinds {
  public static final List<Kind> ALL =
      Stream.of(
              HarKinds.ALL,
              List.of(RandomWalk.KIND, Fractional.KIND, Stepwise.KIND),
              GarchKinds.ALL)
          .flatMap(List::stream)
          .toList();

  private RestorableKinds() {}
}
