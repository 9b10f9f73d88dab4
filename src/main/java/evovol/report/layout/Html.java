package evovol.report.layout;

import evovol.store.Json;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup that is safe to put in a page as it is. */
public record Html(String markup) implements Block {
  public static final Html NOTHING = new Html("");

  public static Html text(String text) {
    return new Html(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
  }

  /** Fills a template of our own. Each value that is not itself a block is escaped as text. */
  public static Html of(String template, Object... values) {
    Object[] safe =
        Arrays.stream(values)
            .map(value -> value instanceof Block block ? block : text(value.toString()))
            .map(Block::markup)
            .toArray();
    return new Html(String.format(template, safe));
  }

  public static Html join(Stream<? extends Block> blocks) {
    return new Html(blocks.map(Block::markup).collect(Collectors.joining()));
  }

  public static Html paragraph(String text) {
    return of("<p>%s</p>\n", text);
  }

  public static Html list(List<String> items) {
    return of("<ul>\n%s</ul>\n", join(items.stream().map(item -> of("<li>%s</li>\n", item))));
  }

  /** Content that the reader opens by its title. */
  public static Html folded(String title, Block content) {
    return of("<details><summary>%s</summary>\n%s</details>\n", title, content);
  }

  /** A figure that a script draws from its data. */
  public static Html chart(String kind, String title, Object data, String note) {
    // With no "<" in it, no name can end the script element.
    Html json = new Html(Json.line(data).replace("<", "\\u003c"));
    return of(
        """
        <figure class="chart %s"><figcaption><span>%s</span></figcaption>
        <script type="application/json">%s</script>
        <noscript><p>This chart needs JavaScript.</p></noscript>
        <p class="note">%s</p></figure>
        """,
        kind, title, json, note);
  }
}
