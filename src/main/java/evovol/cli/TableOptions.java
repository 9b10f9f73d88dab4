package evovol.cli;

import evovol.params.Parameters;
import evovol.table.ReadOptions;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The flags of a command that reads a table. Each is detected when it is left out. */
final class TableOptions {
  /** They follow the command's own flags in its help. */
  private static final int ORDER = 100;

  private final Map<String, OptionSpec> flags = new TreeMap<>();

  @Spec
  void addFlags(CommandSpec spec) {
    add(spec, "encoding", "NAME", "Such as UTF-8 or GBK.");
    add(spec, "separator", "MARK", "comma, semicolon, tab, space or one character.");
    add(spec, "decimal", "MARK", "point or comma.");
    add(spec, "date.order", "ORDER", "dmy, mdy or ymd.");
    add(spec, "date.zone", "ZONE", "The zone of a daily file's days, such as Europe/Berlin.");
    add(spec, "date", "COLUMN", "The column of dates, or none.");
    add(spec, "header", "LINE", "The header's line, or none.");
    add(spec, "sheet", "NAME", "A workbook's sheet.");
  }

  private void add(CommandSpec spec, String name, String label, String meaning) {
    OptionSpec flag =
        textFlag(ReadOptions.flag(name), label, meaning).order(ORDER + flags.size()).build();
    flags.put(name, flag);
    spec.addOption(flag);
  }

  static OptionSpec.Builder textFlag(String flag, String label, String meaning) {
    return OptionSpec.builder(flag).type(String.class).paramLabel(label).description(meaning);
  }

  /** The values of those flags that were given, by name. */
  static Map<String, String> stated(Set<String> names, Function<String, OptionSpec> flag) {
    Map<String, String> stated = new TreeMap<>();
    names.forEach(name -> stated.compute(name, (key, none) -> flag.apply(name).getValue()));
    return stated;
  }

  /** The flags, and for any that is left out the key of the same name. */
  ReadOptions readOptions(Parameters keys) {
    Map<String, String> stated = stated(flags.keySet(), flags::get);
    for (String name : ReadOptions.NAMES) {
      keys.text(name, "as the flag").ifPresent(value -> stated.putIfAbsent(name, value));
    }
    return ReadOptions.parse(stated, ReadOptions::flag);
  }

  ReadOptions readOptions() {
    return readOptions(Parameters.of());
  }

  /** For a table whose columns of year, month and day are numbers like any other. */
  ReadOptions keepingDateParts() {
    return ReadOptions.keepingDateParts(stated(flags.keySet(), flags::get));
  }
}
