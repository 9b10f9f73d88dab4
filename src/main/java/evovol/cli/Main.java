package evovol.cli;

import evovol.error.BadInputException;
import evovol.result.Result;
import evovol.table.Table;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.time.LocalDate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The entry point. Exit 0 is success, 2 is bad input and 1 is any other failure. */
@Command(
    name = "evovol",
    description = "Evolves readable volatility formulas and tests them out of sample.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  evovol inspect prices.csv",
      "  evovol run prices.csv",
      "  evovol forecast prices.csv",
      "  evovol run --help"
    },
    version = "evovol " + Result.VERSION,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    scope = ScopeType.INHERIT,
    subcommands = {
      RunCommand.class,
      ForecastCommand.class,
      FitCommand.class,
      CompareCommand.class,
      ReportCommand.class,
      VerifyCommand.class,
      ModelsCommand.class,
      MeasureCommand.class,
      RegressCommand.class,
      InspectCommand.class,
      DescribeCommand.class,
      SimulateCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {

  /** What Java puts in an argument for each byte that the locale's character set lacks. */
  private static final char UNDECODED = '\ufffd';

  private Main() {}

  public static void main(String[] args) {
    int exit =
        execute(
            new FileOutputStream(FileDescriptor.out),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args);
    // YARN takes any call of System.exit in a driver for a failure, even with 0.
    if (exit != 0 || System.getProperty("spark.master") == null) {
      System.exit(exit);
    }
  }

  /** Runs one command, which fails if its results cannot be written to the stream. */
  static int execute(OutputStream stream, PrintWriter err, String... args) {
    StandardOutput out = new StandardOutput(stream);
    int exit = execute(new PrintWriter(out, true, StandardCharsets.UTF_8), err, args);
    return out.reportFailure(err) && exit == 0 ? ExitStatus.FAILURE : exit;
  }

  /** Runs one command, with results on {@code out} and all else on {@code err}. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    for (String arg : args) {
      if (arg.indexOf(UNDECODED) >= 0 && !new File(arg).exists()) {
        err.println(notInLocale(arg));
        err.flush();
        return ExitStatus.BAD_INPUT;
      }
    }
    CommandLine line =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .registerConverter(LocalDate.class, Main::date)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> explainUsage(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("Out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g, or use fewer --threads.");
      return ExitStatus.FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static LocalDate date(String text) {
    String fault = text + " is not a date. Write it as 2020-01-31.";
    return Table.parseDate(text).orElseThrow(() -> new TypeConversionException(fault));
  }

  private static String notInLocale(String arg) {
    return "%s is not text in this locale's character set, %s. Set a locale that fits, as in LC_ALL=C.UTF-8."
        .formatted(arg, System.getProperty("sun.jnu.encoding"));
  }

  private static int explainUsage(ParameterException e, PrintWriter err) {
    err.println(e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return ExitStatus.BAD_INPUT;
  }

  private static int explain(Exception e, PrintWriter err) {
    if (e instanceof BadInputException) {
      err.println(e.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    if (e instanceof InvalidPathException invalid) {
      err.printf(
          "%s cannot be a path here (%s). Choose another name.%n",
          invalid.getInput(), invalid.getReason());
      return ExitStatus.BAD_INPUT;
    }
    if (e instanceof UncheckedIOException) {
      err.println(e.getMessage());
    } else if (System.getenv("EVOVOL_TRACE") != null) {
      e.printStackTrace(err);
    } else {
      err.println("evovol failed: " + e + ". Set EVOVOL_TRACE=1 to see where, and report it.");
    }
    return ExitStatus.FAILURE;
  }
}
