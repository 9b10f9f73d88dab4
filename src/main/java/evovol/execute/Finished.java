package evovol.execute;

import evovol.walk.Task;
import java.util.List;

/** A task, and its outcome for each market of its panel. */
public record Finished(Task task, List<Outcome> outcomes) {}
