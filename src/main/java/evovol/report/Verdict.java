package evovol.report;

import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import java.util.List;

/**
 * The top of a page: who won, by how much, and whether that could be chance.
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
