package evovol.evolve;

import ec.util.Parameter;
import ec.util.ParameterDatabase;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * ECJ's parameters without their silent defaults. ECJ takes any flag but "false" for true, and most
 * malformed numbers for absent. Here both are errors.
 */
final class CheckedDatabase extends ParameterDatabase {
  private static final long serialVersionUID = 1L;

  CheckedDatabase(InputStream wiring) throws IOException {
    super(wiring);
  }

  /** The keys that no component has asked for. */
  List<String> unread() {
    StringWriter list = new StringWriter();
    listNotAccessed(new PrintWriter(list));
    return list.toString().lines().map(line -> line.replaceFirst(" = .*", "")).toList();
  }

  /** Every path starts from the working directory, with or without ECJ's mark for that, $. */
  @Override
  public @Nullable File getFile(Parameter key, @Nullable Parameter fallback) {
    String path = getString(key, fallback);
    return path == null ? null : new File(path.replaceFirst("^\\$", ""));
  }

  @Override
  public boolean getBoolean(Parameter key, @Nullable Parameter fallback, boolean absent) {
    String value = getString(key, fallback);
    if (value != null && !value.matches("(?i)true|false")) {
      throw malformed(key, fallback, "true or false");
    }
    return super.getBoolean(key, fallback, absent);
  }

  @Override
  public int getInt(Parameter key, @Nullable Parameter fallback, int least) {
    require(key, fallback, Integer::decode, "a whole number");
    return super.getInt(key, fallback, least);
  }

  @Override
  public int getIntWithDefault(Parameter key, @Nullable Parameter fallback, int absent) {
    require(key, fallback, Integer::decode, "a whole number");
    return super.getIntWithDefault(key, fallback, absent);
  }

  @Override
  public long getLongWithDefault(Parameter key, @Nullable Parameter fallback, long absent) {
    require(key, fallback, Long::decode, "a whole number");
    return super.getLongWithDefault(key, fallback, absent);
  }

  @Override
  public float getFloatWithDefault(Parameter key, @Nullable Parameter fallback, double absent) {
    require(key, fallback, Double::valueOf, "a number");
    return super.getFloatWithDefault(key, fallback, absent);
  }

  @Override
  public double getDouble(Parameter key, @Nullable Parameter fallback, double least) {
    require(key, fallback, Double::valueOf, "a number");
    return super.getDouble(key, fallback, least);
  }

  @Override
  public double getDoubleWithDefault(Parameter key, @Nullable Parameter fallback, double absent) {
    require(key, fallback, Double::valueOf, "a number");
    return super.getDoubleWithDefault(key, fallback, absent);
  }

  private void require(
      Parameter key, @Nullable Parameter fallback, Consumer<String> parse, String wanted) {
    String value = getString(key, fallback);
    try {
      if (value != null) {
        parse.accept(value);
      }
    } catch (NumberFormatException e) {
      throw malformed(key, fallback, wanted);
    }
  }

  private IllegalArgumentException malformed(
      Parameter key, @Nullable Parameter fallback, String wanted) {
    return new IllegalArgumentException(
        "It must be %s.\nPARAMETER: %s".formatted(wanted, exists(key, null) ? key : fallback));
  }
}
