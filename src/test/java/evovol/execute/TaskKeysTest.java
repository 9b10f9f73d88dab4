package evovol.execute;

import static org.assertj.core.api.Assertions.assertThat;

import evovol.config.ModelSpec;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.memory.RandomWalk;
import evovol.params.Parameters;
import evovol.walk.Task;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskKeysTest {
  /** A component left out of the identity would let the journal serve one task for another. */
  @Test
  void everyComponentEntersItsIdentity() throws ReflectiveOperationException {
    Task task =
        new Task(
            spec("a"),
            Target.nextDay(Scale.LOG),
            1,
            2,
            3,
            false,
            false,
            false,
            List.of(new Task.Stretch(1, 2, 3, 4, 5, false, false)));
    List<Object> others = variants(task);
    assertThat(others).hasSizeGreaterThanOrEqualTo(18);
    assertThat(others)
        .allSatisfy(other -> assertThat(identity((Task) other)).isNotEqualTo(identity(task)));
  }

  private static Fingerprint identity(Task task) {
    return TaskKeys.fit(task).and(TaskKeys.forecasts(task));
  }

  /** Copies of a value, each with one part changed. */
  private static List<Object> variants(Object value) throws ReflectiveOperationException {
    if (value instanceof List<?> list) {
      return variants(list.get(0)).stream().<Object>map(List::of).toList();
    }
    if (!(value instanceof Record)) {
      return List.of(
          value instanceof Integer n
              ? (Object) (n + 1)
              : value instanceof Long n
                  ? (Object) (n + 1)
                  : value instanceof Boolean b
                      ? (Object) !b
                      : value instanceof String s
                          ? s + "x"
                          : value instanceof Scale ? Scale.VARIANCE : spec("b"));
    }
    RecordComponent[] parts = value.getClass().getRecordComponents();
    Object[] own = new Object[parts.length];
    for (int k = 0; k < parts.length; k++) {
      own[k] = parts[k].getAccessor().invoke(value);
    }
    Class<?>[] types = Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
    List<Object> all = new ArrayList<>();
    for (int k = 0; k < parts.length; k++) {
      for (Object changed : variants(own[k])) {
        Object[] copy = own.clone();
        copy[k] = changed;
        all.add(value.getClass().getConstructor(types).newInstance(copy));
      }
    }
    return all;
  }

  private static ModelSpec spec(String name) {
    return new ModelSpec(name, RandomWalk.KIND, Parameters.of());
  }
}
