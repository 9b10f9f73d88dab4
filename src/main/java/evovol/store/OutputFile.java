package evovol.store;

import java.nio.file.Path;
import java.util.List;

/** The files that evovol writes into a folder under names of its own choosing. */
public enum OutputFile {
  RESULT("result.json"),
  DETAILS("details.json"),
  REPORT("report.html"),
  FORECASTS("forecasts.csv"),
  RISK("risk.csv"),
  CLOSE_TO_CLOSE("close-to-close.csv"),
  BASELINES("baselines.csv"),
  STUDY("study.csv"),
  SEEDS("seeds.csv"),
  TEXT("model.txt"),
  LATEX("model.tex"),
  PYTHON("model.py"),
  R("model.R"),
  WORKBOOK("model.xlsx"),
  DAILY("daily.csv");

  /** What a run or a comparison may write for one market. */
  static final List<OutputFile> OF_ONE_MARKET =
      List.of(FORECASTS, RISK, CLOSE_TO_CLOSE, DETAILS, REPORT, RESULT);

  static final List<OutputFile> OF_A_PORTFOLIO = List.of(RISK, BASELINES, DETAILS, REPORT, RESULT);

  /** What a run writes about all its markets. */
  static final List<OutputFile> OF_MANY_MARKETS = List.of(REPORT, RESULT);

  static final List<OutputFile> OF_A_STUDY = List.of(STUDY, SEEDS, REPORT, RESULT);

  public static final List<OutputFile> OF_AN_EXPORT =
      List.of(TEXT, LATEX, PYTHON, R, WORKBOOK, DAILY);

  private final String fileName;

  OutputFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }

  public Path in(Path folder) {
    return folder.resolve(fileName);
  }
}
