package evovol.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20, 1024, 2264, 1_999_999, (1 << 30) + 1})
  void theBootstrapDrawsWhatJavasGeneratorDoes(int bound) {
    Random random = new Random(7);
    BlockBootstrap.Draws draws = new BlockBootstrap.Draws(7);
    for (int replication = 0; replication < 3; replication++) {
      int[] starts = new int[10_000];
      draws.fill(starts, bound);

      assertThat(starts)
          .isEqualTo(IntStream.generate(() -> random.nextInt(bound)).limit(10_000).toArray());
    }
  }
}
