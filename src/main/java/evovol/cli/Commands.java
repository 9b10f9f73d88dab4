package evovol.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/**
 * The subcommands. picocli reads a command's options by reflection, which for all of them takes
 * longer than starting Java, so it is given only those that the arguments call for.
 */
final class Commands {
  private static final List<Class<?>> ALL =
      List.of(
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
          CommandLine.HelpCommand.class);

  private static final List<Class<?>> ABOUT_THE_OTHERS =
      List.of(CompletionCommand.class, CommandLine.HelpCommand.class);

  private Commands() {}

  /** Adds to the root what these arguments need. */
  static CommandLine addTo(CommandLine root, String... args) {
    String first = args.length == 0 ? "" : args[0];
    boolean overview =
        args.length == 1 && List.of("-h", "--help", "-V", "--version").contains(first);
    if (overview) {
      root.getCommandSpec().scopeType(ScopeType.LOCAL);
    }
    for (Class<?> type : overview ? ALL : neededFor(first)) {
      Command command = type.getAnnotation(Command.class);
      root.addSubcommand(command.name(), new CommandLine(overview ? heading(command) : type));
    }
    return root;
  }

  private static List<Class<?>> neededFor(String name) {
    for (Class<?> type : ALL) {
      if (type.getAnnotation(Command.class).name().equals(name)
          && !ABOUT_THE_OTHERS.contains(type)) {
        return List.of(type);
      }
    }
    return ALL;
  }

  /** A command with no options: enough for its line in the overview. */
  private static CommandSpec heading(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.name());
    spec.usageMessage().header(command.header()).description(command.description());
    return spec;
  }
}
