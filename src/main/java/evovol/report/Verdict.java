package evovol.report;

import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.TextTable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Who won, by how much, and whether that could be chance. It opens a page, and a terminal prints
 * its sentences.
 *
 * @param subject the data, in a few words
 * @param scope what was forecast, and when
 */
record Verdict(
    String subject,
    String scope,
    String headline,
    List<String> sentences,
    List<Tile> tiles,
    int warnings) {

  static final String WHY_QLIKE =
      "The ranking is by QLIKE, as the outcomes are too noisy a proxy for RMSE.";
  static final String OUTDATED =
      "An earlier release stored this result: it ranked by RMSE however noisy the outcomes, and its test rejects too often. Run compare on its forecasts.csv for today's verdict.";

  /** One large figure. */
  record Tile(String figure, String meaning) {
    static Html list(List<Tile> tiles) {
      return Html.of(
          "<ul class=\"tiles\">\n%s</ul>\n",
          Html.join(
              tiles.stream()
                  .map(t -> Html.of("<li><b>%s</b> %s</li>\n", t.figure(), t.meaning()))));
    }
  }

  /** The sentences, for a terminal. */
  String text() {
    return sentences.stream().map(TextTable::paragraph).collect(Collectors.joining());
  }

  /** With the card of the next forecast, if there is one, above the headline. */
  Html html(Html card) {
    Html caution =
        warnings == 0
            ? Html.NOTHING
            : Html.of(
                "<p class=\"caution\"><a href=\"#data\">Read the %s</a> before you rely on this.</p>\n",
                warnings == 1 ? "warning" : Figures.count(warnings, "warning"));
    return Html.of(
        """
        <p class="scope"><b>%s</b> %s</p>
        %s<h1>%s</h1>
        <p class="verdict">%s</p>
        %s%s""",
        subject, scope, card, headline, String.join("\n", sentences), Tile.list(tiles), caution);
  }
}
