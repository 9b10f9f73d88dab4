package evovol.report.html;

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
    List<Html> sentences,
    List<Tile> tiles,
    int warnings) {

  /** One large figure. */
  record Tile(String figure, String meaning) {}

  Html html() {
    Html tileList =
        Html.join(
            tiles.stream()
                .map(tile -> Html.of("<li><b>%s</b> %s</li>\n", tile.figure(), tile.meaning())));
    Html caution =
        warnings == 0
            ? Html.NOTHING
            : Html.of(
                "<p class=\"caution\"><a href=\"#data\">Read the %s</a> before you rely on this.</p>\n",
                warnings == 1 ? "warning" : Figures.count(warnings, "warning"));
    return Html.of(
        """
        <p class="scope"><b>%s</b> %s</p>
        <h1>%s</h1>
        <p class="verdict">%s</p>
        <ul class="tiles">
        %s</ul>
        %s""",
        subject,
        scope,
        headline,
        Html.join(sentences.stream().map(sentence -> Html.of("%s\n", sentence))),
        tileList,
        caution);
  }
}
