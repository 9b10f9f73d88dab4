package evovol.store;

import evovol.formula.Export;
import evovol.model.catalogue.Catalogue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Tells the outputs in a folder that has no {@link Manifest}, as the first releases left it. */
final class OldOutputs {
  private OldOutputs() {}

  static boolean isOutput(OutputFile output, Path folder) throws IOException {
    String text = text(output, folder);
    return switch (output) {
      case RESULT -> opensWith("parameters", text);
      case DETAILS -> opensWith("returns|models", text);
      case REPORT -> text.startsWith("<!DOCTYPE html>") && text.contains("evovol report</title>");
      case FORECASTS -> text.startsWith("date,actual,") && namesOnlyOurModels(text, folder);
      case RISK, BASELINES -> text.startsWith("date,model,days,probability,return,var,es");
      case CLOSE_TO_CLOSE -> text.startsWith("date,model,days,volatility");
      case STUDY, SEEDS -> false;
      case TEXT -> text.startsWith("An evovol ");
      case LATEX -> text.startsWith("% An evovol ");
      case PYTHON -> text.startsWith("\"\"\"An evovol ");
      case R -> text.startsWith("# An evovol ");
      case WORKBOOK -> text.startsWith("PK") && isWorkbook(output.in(folder));
      case DAILY -> text.startsWith("date") && matchesItsScripts(text, folder);
    };
  }

  /** Whether the text is JSON with one of these fields straight after its format and version. */
  private static boolean opensWith(String fields, String text) {
    String start = "\\{\\s*\"format\": ?\\d+,\\s*(\"version\":[^,]*,\\s*)?\"(" + fields + ")\"";
    return Pattern.compile(start).matcher(text).lookingAt();
  }

  /** A user's forecasts for compare have the same first headings as ours. */
  private static boolean namesOnlyOurModels(String csv, Path folder) throws IOException {
    String result = text(OutputFile.RESULT, folder);
    return headings(csv)
        .skip(2)
        .allMatch(model -> Catalogue.names().contains(model) || result.contains(Json.line(model)));
  }

  /** Users add days and columns to the daily rows. Ours end on the last day that was fitted. */
  private static boolean matchesItsScripts(String csv, Path folder) throws IOException {
    String scripts = text(OutputFile.PYTHON, folder) + text(OutputFile.R, folder);
    String lastDay = csv.lines().reduce("", (earlier, row) -> row).split(",", 2)[0];
    return scripts.contains(" to " + lastDay + ".")
        && headings(csv).skip(1).allMatch(column -> scripts.contains(Export.literal(column)));
  }

  /** A spreadsheet program that saves the workbook puts its own name in the properties. */
  private static boolean isWorkbook(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry properties = zip.getEntry("docProps/app.xml");
      return properties != null
          && new String(zip.getInputStream(properties).readAllBytes(), StandardCharsets.UTF_8)
              .contains("<Application>evovol</Application>");
    }
  }

  private static Stream<String> headings(String csv) throws IOException {
    return CSVParser.parse(csv, CSVFormat.RFC4180).iterator().next().stream();
  }

  private static String text(OutputFile output, Path folder) throws IOException {
    if (!Files.isRegularFile(output.in(folder))) {
      return "";
    }
    try (InputStream in = Files.newInputStream(output.in(folder))) {
      return new String(in.readNBytes(1 << 24), StandardCharsets.UTF_8);
    }
  }
}
