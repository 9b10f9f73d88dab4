package evovol.experiment;

import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.execute.Progress;
import evovol.execute.Workers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What some work made of each market. One with bad input is noted, and does not stop the others.
 * Both maps are in the markets' order.
 *
 * @param failed why each of the other markets gave nothing
 */
public record ByMarket<T>(Map<String, T> done, Map<String, String> failed) {
  /** Does the work for so many markets at once. */
  static <T> ByMarket<T> of(List<String> names, int atOnce, Function<String, T> work) {
    ByMarket<T> all = concurrent();
    Workers.forEach(names, atOnce, name -> all.attempt(name, () -> work.apply(name)));
    return all.inOrderOf(names);
  }

  /**
   * Does work that runs tasks. Its progress is counted in markets or, for a single one, in tasks.
   */
  static <T> ByMarket<T> of(
      List<String> names, Execution execution, BiFunction<String, Execution, T> work) {
    if (names.size() == 1) {
      return of(names, 1, name -> work.apply(name, execution));
    }
    Execution uncounted = new Execution(execution.runner(), Progress.NONE);
    execution.progress().begin("markets", names.size());
    return of(
        names,
        execution.runner().marketsAtOnce(),
        name -> {
          try {
            return work.apply(name, uncounted);
          } finally {
            execution.progress().finished();
          }
        });
  }

  /** An empty one, in no order, to which any thread may add. */
  static <T> ByMarket<T> concurrent() {
    return new ByMarket<>(new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
  }

  /** Adds what the work gives, or why it gives nothing. */
  void attempt(String name, Supplier<T> work) {
    try {
      done.put(name, work.get());
    } catch (BadInputException e) {
      failed.put(name, e.getMessage());
    }
  }

  ByMarket<T> inOrderOf(List<String> names) {
    ByMarket<T> ordered = new ByMarket<>(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (String name : names) {
      Optional.ofNullable(done.get(name)).ifPresent(made -> ordered.done.put(name, made));
      Optional.ofNullable(failed.get(name)).ifPresent(why -> ordered.failed.put(name, why));
    }
    return ordered;
  }

  /** What was made of one market. Its fault is thrown, if it has one. */
  T get(String name) {
    T made = done.get(name);
    if (made == null) {
      throw new BadInputException(Objects.requireNonNull(failed.get(name), name));
    }
    return made;
  }

  /** This, unless every market failed: then their faults are thrown. */
  ByMarket<T> requireAny() {
    if (done.isEmpty()) {
      throw new BadInputException(failed.values().stream().distinct().toList());
    }
    return this;
  }
}
