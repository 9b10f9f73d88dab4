package evovol.evolve.ga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class GeneticSearchTest {
  private static double nearness(Horizons h) {
    return 1.0
        / (1 + Math.abs(h.first() - 2) + Math.abs(h.second() - 9) + Math.abs(h.third() - 40));
  }

  private static double valley(double[] p) {
    double across = p[0] - 0.3 - 0.5 * (p[1] + 0.4);
    return 100 * across * across + (p[1] + 0.4) * (p[1] + 0.4);
  }

  @Test
  void everyCandidateIsInRisingOrderAndWithinItsBounds() {
    for (int longest : new int[] {17, 22, 128}) {
      Set<Horizons> allowed = Set.copyOf(Horizons.all(longest));
      List<Horizons> seen = new ArrayList<>();
      for (long seed = 0; seed < 5; seed++) {
        VectorSearch.bestHorizons(h -> seen.add(h) ? nearness(h) : 0, longest, seed);
      }
      assertThat(seen).hasSizeGreaterThan(1000).allMatch(allowed::contains);
    }
  }

  @Test
  void repairSortsAsInQuAndJisExampleAndPartsEqualLengths() {
    assertThat(Horizons.repaired(new int[] {2, 16, 5}, 128)).isEqualTo(new Horizons(2, 5, 16));
    assertThat(Horizons.repaired(new int[] {4, 4, 4}, 128)).isEqualTo(new Horizons(4, 5, 6));
    assertThat(Horizons.repaired(new int[] {1, 5, 90}, 60)).isEqualTo(new Horizons(1, 5, 60));
  }

  @Test
  void theHorizonSearchReturnsTheFittestItMetAndImprovesOnItsFirstGeneration() {
    double gain = 0;
    for (long seed = 0; seed < 10; seed++) {
      List<Double> seen = new ArrayList<>();
      ToDoubleFunction<Horizons> recorded = h -> seen.add(nearness(h)) ? nearness(h) : 0;
      double best = nearness(VectorSearch.bestHorizons(recorded, 128, seed));
      assertThat(best).isEqualTo(seen.stream().max(Double::compare).orElseThrow());
      gain += best - seen.stream().limit(40).max(Double::compare).orElseThrow();
    }
    assertThat(gain / 10).isGreaterThan(0.2);
  }

  @Test
  void aSearchThatNeverImprovesStopsAfterTenGenerations() {
    int[] calls = {0};
    VectorSearch.bestHorizons(h -> calls[0]++ * 0.0, 128, 1);
    assertThat(calls[0]).isBetween(40 + 10 * 20, 40 + 10 * 39);
  }

  @Test
  void theBoxSearchFindsTheFloorOfANarrowValley() {
    LongStream.range(0, 20)
        .forEach(
            seed ->
                assertThat(VectorSearch.bestInBox(GeneticSearchTest::valley, 2, seed))
                    .containsExactly(new double[] {0.3, -0.4}, within(0.02)));
  }

  @Test
  void aLossThatIsNotFiniteRanksLast() {
    double[] best = VectorSearch.bestInBox(p -> p[0] < 0.5 ? Double.NaN : p[0], 1, 3);
    assertThat(best[0]).isBetween(0.5, 0.501);
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    assertThat(VectorSearch.bestInBox(GeneticSearchTest::valley, 2, 7))
        .isEqualTo(VectorSearch.bestInBox(GeneticSearchTest::valley, 2, 7))
        .isNotEqualTo(VectorSearch.bestInBox(GeneticSearchTest::valley, 2, 8));
  }

  @Test
  void anExceptionInTheFitnessEndsTheSearch() {
    ToDoubleFunction<Horizons> broken =
        h -> {
          throw new IllegalStateException("broken");
        };
    assertThatThrownBy(() -> VectorSearch.bestHorizons(broken, 128, 1)).hasMessage("broken");
  }
}
