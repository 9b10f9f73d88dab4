package evovol.cli;

import evovol.config.ExperimentConfig;
import evovol.model.catalogue.Catalogue;
import java.util.Iterator;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that makes Tab complete commands and flags in bash and zsh.",
    footer = {
      "  source <(evovol completion)",
      "  evovol completion > ~/.local/share/bash-completion/completions/evovol"
    })
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    CommandSpec root = spec.root();
    spec.commandLine().getOut().print(AutoComplete.bash(root.name(), root.commandLine()));
  }

  /** The kinds of model, which are loaded only when the script is written. */
  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalogue.names().iterator();
    }
  }

  /** The keys that belong to no one model, likewise. */
  static final class GeneralKeys implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ExperimentConfig.generalKeys().stream().map(key -> key.name() + "=").iterator();
    }
  }
}
