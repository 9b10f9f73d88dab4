package evovol.report.layout;

import java.util.ArrayList;
import java.util.List;

/** A titled part of a page. Blank blocks are left out, and so is a section that has no others. */
public record Section(String title, List<Block> blocks) {
  public Section(String title) {
    this(title, new ArrayList<>());
  }

  public Section add(Block... more) {
    return add(List.of(more));
  }

  public Section add(List<? extends Block> more) {
    more.stream().filter(block -> !block.blank()).forEach(blocks::add);
    return this;
  }
}
