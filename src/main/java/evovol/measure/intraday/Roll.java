package evovol.measure.intraday;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes one series of the contracts of a futures root, from each session and the one before it.
 * Where contracts trade side by side, a session is that of its most traded. Where a continuous
 * series passes from one to the next, the pieces are chained.
 */
final class Roll {
  private Map<Integer, Double> closes = Map.of();
  private boolean sideBySide;

  /** The session's tape, from one for each contract that traded. */
  SessionTape choose(List<SessionTape> contracts) {
    List<SessionTape> pieces = new ArrayList<>(contracts);
    pieces.sort(Comparator.comparingLong(SessionTape::first));
    for (int i = 1; i < pieces.size(); i++) {
      SessionTape piece = pieces.get(i);
      sideBySide |= !piece.follows(pieces.get(i - 1)) || closes.containsKey(piece.contract);
    }
    SessionTape chosen =
        sideBySide
            ? Collections.max(pieces, Comparator.comparingDouble(SessionTape::activity))
            : pieces.get(0);
    chosen.previousClose = closes.getOrDefault(chosen.contract, Double.NaN);
    closes = new HashMap<>();
    pieces.forEach(piece -> closes.put(piece.contract, piece.close));
    if (!sideBySide) {
      pieces.subList(1, pieces.size()).forEach(chosen::chain);
    }
    return chosen;
  }
}
