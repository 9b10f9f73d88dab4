package evovol.model.evolved;

import evovol.model.Evolved.FrontPoint;
import java.util.List;

/** What the searches behind one formula did. The fields are those of {@code Evolved}. */
record Effort(long bred, long evaluated, List<Double> convergence, List<FrontPoint> front) {
  static final Effort NONE = new Effort(0, 0, List.of(), List.of());
}
