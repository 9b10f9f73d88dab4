package evovol.report.html;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup that is safe to put in a page as it is. */
record Html(String markup) implements Block {
  static final Html NOTHING = new Html("");

  static Html text(String text) {
    return new Html(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
  }

  /** Fills a template of our own. Each value that is not itself a block is escaped as text. */
  static Html of(String template, Object... values) {
    Object[] safe =
        Arrays.stream(values)
            .map(value -> value instanceof Block block ? block.html() : text(value.toString()))
            .map(Html::markup)
            .toArray();
    return new Html(String.format(template, safe));
  }

  static Html join(Stream<? extends Block> blocks) {
    return new Html(blocks.map(block -> block.html().markup()).collect(Collectors.joining()));
  }

  static Html paragraph(String text) {
    return of("<p>%s</p>\n", text);
  }

  static Html list(List<String> items) {
    return of("<ul>\n%s</ul>\n", join(items.stream().map(item -> of("<li>%s</li>\n", item))));
  }

  /** Content that the reader opens by its title. */
  static Html folded(String title, Block content) {
    return of("<details><summary>%s</summary>\n%s</details>\n", title, content);
  }

  @Override
  public Html html() {
    return this;
  }
}
