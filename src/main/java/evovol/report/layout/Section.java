package evovol.report.layout;

import java.util.List;

/** A titled part of a page. One with no blocks is left out. */
public record Section(String title, List<Block> blocks) {
  public static final Section NONE = new Section("", List.of());

  public static Section of(String title, Block... blocks) {
    return new Section(title, List.of(blocks));
  }
}
