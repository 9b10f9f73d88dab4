package evovol.cli;

import evovol.config.ExperimentConfig;
import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.model.Combination;
import evovol.model.Kind;
import evovol.model.catalogue.Catalogue;
import evovol.params.Parameters;
import evovol.store.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "models",
    footer = {"  evovol models", "  evovol models gp garch"},
    description = "List each kind of model, and every parameter with its default.")
final class ModelsCommand implements Runnable {
  /** A kind, the columns that it needs beyond the target, and its keys under model.NAME. */
  record KindListing(String description, List<String> needs, List<Parameters.Key> keys) {}

  record Listing(Map<String, KindListing> models, List<Parameters.Key> parameters) {}

  @CommandLine.Parameters(
      paramLabel = "KIND",
      completionCandidates = CompletionCommand.Kinds.class,
      description = "Only these kinds.")
  List<String> chosen = new ArrayList<>();

  @Mixin Printer printer;

  @Override
  public void run() {
    Map<String, KindListing> models = entries();
    for (String name : chosen) {
      if (!models.containsKey(name)) {
        throw new BadInputException(
            name + " is not a kind of model." + Spelling.suggestion(name, models.keySet()));
      }
    }
    models.keySet().removeIf(name -> !chosen.isEmpty() && !chosen.contains(name));
    Listing listing =
        new Listing(models, chosen.isEmpty() ? ExperimentConfig.generalKeys() : List.of());
    PrintWriter out = printer.out();
    if (printer.json) {
      out.print(Json.text(listing));
      return;
    }
    out.println("Each key below goes after model.NAME., and so do kind and refit.every.");
    models.forEach(
        (name, entry) -> {
          String needs =
              entry.needs().isEmpty() ? "" : " (needs " + String.join(", ", entry.needs()) + ")";
          out.println("\n" + name + ": " + entry.description() + needs);
          print(entry.keys(), out);
        });
    if (chosen.isEmpty()) {
      out.println("\nParameters of the experiment");
      print(listing.parameters(), out);
      String sweep = "values for any key, between commas or |; run makes a study of them";
      print(List.of(new Parameters.Key("sweep.KEY", "", sweep)), out);
    }
  }

  private static Map<String, KindListing> entries() {
    Map<String, KindListing> entries = new LinkedHashMap<>();
    for (Kind kind : Catalogue.KINDS) {
      Parameters keys = Parameters.of();
      List<String> needs = kind.factory().apply(keys).needs();
      entries.put(kind.name(), new KindListing(kind.description(), needs, keys.keys()));
    }
    Parameters keys = Parameters.of();
    Combination.members(keys, List.of());
    Combination.of(keys);
    entries.put(Combination.KIND, new KindListing(Combination.DESCRIPTION, List.of(), keys.keys()));
    return entries;
  }

  private static void print(List<Parameters.Key> keys, PrintWriter out) {
    for (Parameters.Key key : keys) {
      String setting = key.value().isEmpty() ? key.name() : key.name() + " = " + key.value();
      out.println("  %-32s # %s".formatted(setting, key.meaning()));
    }
  }
}
