package evovol.measure.intraday;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimeOrderTest {
  @Test
  void theSorterPlacesWhatItCanAndRefusesTheRest() {
    List<Double> passed = new ArrayList<>();
    TimeOrder order = new TimeOrder(4, 1, (time, fields, at) -> passed.add(fields[at]));
    for (long time : new long[] {3, 1, 4, 2, 6, 5, 8}) {
      assertThat(order.add(time, new double[] {time})).isTrue();
    }
    assertThat(order.add(3, new double[] {3})).isFalse();
    order.finish();
    assertThat(passed).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0);
  }
}
