package evovol.params;

import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Options that may come from flags or from keys. Their faults are reported all at once. */
public class StatedOptions {
  private final Map<String, String> stated;
  private final UnaryOperator<String> spelling;
  private final List<String> faults = new ArrayList<>();

  /**
   * Takes the values by name.
   *
   * @param spelling turns an option's name into the key or flag that the user would type
   */
  protected StatedOptions(Map<String, String> stated, UnaryOperator<String> spelling) {
    this.stated = Collections.unmodifiableMap(new TreeMap<>(stated));
    this.spelling = spelling;
  }

  /** What the user has stated, by the option's name. */
  public final Map<String, String> stated() {
    return stated;
  }

  /** The key or flag by which the user states this option. */
  public final String spell(String name) {
    return spelling.apply(name);
  }

  public final Optional<String> text(String name) {
    return Optional.ofNullable(stated.get(name));
  }

  /** Whether the option is this word, in any letter case. */
  public final boolean is(String name, String word) {
    return word.equalsIgnoreCase(stated.get(name));
  }

  /**
   * An option's value. One that does not parse is a fault.
   *
   * @param rule what follows "must be" in the message
   */
  protected final <T> Optional<T> parsed(
      String name, Function<String, Optional<T>> parse, String rule) {
    Optional<T> value = text(name).flatMap(parse);
    if (stated.containsKey(name) && value.isEmpty()) {
      reject("%s is %s, but it must be %s".formatted(spell(name), stated.get(name), rule));
    }
    return value;
  }

  /** An option's value in lower case, which must match a regular expression. */
  protected final Optional<String> matching(String name, String pattern, String rule) {
    return parsed(
        name,
        text -> Optional.of(text.toLowerCase(Locale.ROOT)).filter(word -> word.matches(pattern)),
        rule);
  }

  protected final void reject(String fault) {
    faults.add(fault);
  }

  /** Refuses the options if any had a fault. */
  protected final void check() {
    BadInputException.requireNone(faults);
  }
}
