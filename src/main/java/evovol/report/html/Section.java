package evovol.report.html;

import java.util.List;

/** A titled part of a page. One with no blocks is left out. */
record Section(String title, List<Block> blocks) {
  static final Section NONE = new Section("", List.of());

  static Section of(String title, Block... blocks) {
    return new Section(title, List.of(blocks));
  }
}
