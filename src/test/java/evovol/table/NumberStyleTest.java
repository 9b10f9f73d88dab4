package evovol.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberStyleTest {
  @Test
  void exponentsGiveTheNearestDouble() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      String cell =
          String.format(
              Locale.ROOT,
              "%." + random.nextInt(17) + "e",
              random.nextGaussian() * StrictMath.pow(10, random.nextInt(60) - 30));
      assertThat(NumberStyle.POINT.parse(cell)).as(cell).isEqualTo(Double.parseDouble(cell));
    }
    for (String cell : List.of("e5", "1e", "1e-", "1e5e5", "1e.5", "-e1")) {
      assertThat(NumberStyle.POINT.parse(cell)).as(cell).isNaN();
    }
  }
}
