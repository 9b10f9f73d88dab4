package evovol.cli;

import evovol.file.InputFile;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.measure.Measurement;
import evovol.measure.Measurer;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.RecordCounts.Count;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "measure",
    footer = {
      "  evovol measure --bars bars.csv --interval 5m --out daily.csv",
      "  evovol measure --trades trades.csv --session 09:30-16:00 --out daily.csv"
    },
    modelTransformer = MeasureCommand.Flags.class,
    description = "Turn trades, quotes, bars and option chains into a daily file for run.")
final class MeasureCommand implements Runnable {
  /** What --json prints. */
  record MeasureOutput(
      int days,
      long thinDays,
      LocalDate first,
      LocalDate last,
      List<String> columns,
      List<InputFile> inputs,
      Map<String, Count> records,
      List<String> warnings) {}

  @Spec CommandSpec spec;

  @Option(
      names = "--trades",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Time, price, size.")
  List<Path> trades = new ArrayList<>();

  @Option(names = "--quotes", arity = "1..*", paramLabel = "FILE", description = "Time, bid, ask.")
  List<Path> quotes = new ArrayList<>();

  @Option(
      names = "--bars",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Time and close, with any open, high, low, volume and trades.")
  List<Path> bars = new ArrayList<>();

  @Option(
      names = "--options",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Date, expiry, strike, type, bid, ask.")
  List<Path> options = new ArrayList<>();

  @Option(
      names = "--rates",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Date and any of libor_on, libor_1w, libor_6m.")
  List<Path> rates = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The daily file.")
  Path out;

  @Mixin Printer printer;

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    Map<String, String> stated =
        TableOptions.stated(MeasureOptions.MEANINGS.keySet(), name -> spec.findOption(flag(name)));
    MeasureOptions settings = new MeasureOptions(stated, MeasureCommand::flag);
    new Overwrites(
            Stream.of(trades, quotes, bars, options, rates).flatMap(List::stream).toList(), false)
        .allow(out);
    Measurer.Inputs inputs = new Measurer.Inputs(trades, bars, quotes, options, rates);
    Measurement measured = Measurer.measure(inputs, settings, tableOptions.readOptions());
    WholeFile.write(out, WholeFile.Content.of(measured.csv()).storedAs(out));
    Table table = measured.table();
    double[] thin = table.column("thin").map(Column::numbers).orElse(new double[0]);
    MeasureOutput report =
        new MeasureOutput(
            table.rows(),
            Arrays.stream(thin).filter(flag -> flag > 0).count(),
            table.date(0),
            table.date(table.rows() - 1),
            table.headings(),
            measured.sources(),
            measured.records(),
            measured.warnings());
    report.warnings.forEach(printer.err()::println);
    printer.print(report, () -> text(report));
  }

  private String text(MeasureOutput report) {
    Formatter text = new Formatter(Locale.ROOT);
    for (var kind : report.records.entrySet()) {
      Count count = kind.getValue();
      text.format("%-20s %,13d\n", kind.getKey() + " read", count.read());
      count.dropped().forEach((rule, n) -> text.format("  %-18s %,13d\n", Count.words(rule), n));
      text.format("%-20s %,13d\n\n", kind.getKey() + " kept", count.kept());
    }
    String simulated = report.columns.contains("simulated") ? "simulated " : "";
    String days = simulated + (report.days == 1 ? "day" : "days");
    text.format(
        "Wrote %,d %s, %s to %s, to %s.\n", report.days, days, report.first, report.last, out);
    if (report.thinDays > 0) {
      text.format("Thin days, flagged in the column thin: %,d.\n", report.thinDays);
    }
    return text.toString();
  }

  /** In a parameter file, data.symbol names a column, so there the key is data.instrument. */
  private static String flag(String option) {
    return ReadOptions.flag(option.equals("instrument") ? "symbol" : option);
  }

  /** Adds a flag for each of {@link MeasureOptions#MEANINGS}. */
  static final class Flags implements IModelTransformer {
    private static String label(String option) {
      return switch (option) {
        case "interval" -> "LENGTH";
        case "session" -> "HOURS";
        case "early.close" -> "TIMES";
        case "price", "size" -> "COLUMN";
        case "instrument", "underlying" -> "SYMBOL";
        case "stamp" -> "open|close";
        case "spikes" -> "drop|keep";
        default -> option.substring(option.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
      };
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
      MeasureOptions.MEANINGS.forEach(
          (name, meaning) -> {
            String sentence = StringUtils.capitalize(meaning) + ".";
            command.addOption(TableOptions.textFlag(flag(name), label(name), sentence).build());
          });
      return command;
    }
  }
}
