package evovol.execute;

import evovol.market.Panel;
import java.util.List;

/** Somewhere to run tasks. Several threads may call {@link #run} at once. */
public interface Runner {
  /**
   * Returns when the outcomes of every fit have been added, in any order. If a fit or the adding
   * throws, the rest are abandoned and this throws the same.
   */
  void run(List<Panel> panels, List<SharedFit> fits, Outcomes outcomes);

  /** How many markets should be in hand at once to keep it busy. */
  int marketsAtOnce();

  /** Which kernels a search runs on here. */
  String kernels();

  void close();
}
