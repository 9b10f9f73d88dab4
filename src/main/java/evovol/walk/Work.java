package evovol.walk;

import evovol.market.Panel;
import java.util.List;

/** Tasks, by model, fit and run, and the markets that they are done on. */
public record Work(Panel panel, List<Task> tasks) {
  public static final Work NONE = new Work(new Panel(List.of()), List.of());
}
