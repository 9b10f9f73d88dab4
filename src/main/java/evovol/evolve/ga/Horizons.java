package evovol.evolve.ga;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Three window lengths in rising order, of at most 4, 16 and 128. */
public record Horizons(int first, int second, int third) {
  public static final int LONGEST = 128;

  private static final int LONGEST_FIRST = 4;
  private static final int LONGEST_SECOND = 16;

  /** Every structure whose third length is at most {@code longest}. */
  public static List<Horizons> all(int longest) {
    List<Horizons> all = new ArrayList<>();
    for (int first = 1; first <= LONGEST_FIRST; first++) {
      for (int second = first + 1; second <= LONGEST_SECOND; second++) {
        for (int third = second + 1; third <= longest; third++) {
          all.add(new Horizons(first, second, third));
        }
      }
    }
    return all;
  }

  /** Sorts three lengths and parts any that are equal. {@code longest} must exceed 16. */
  static Horizons repaired(int[] lengths, int longest) {
    int[] sorted = lengths.clone();
    Arrays.sort(sorted);
    int second = Math.max(sorted[1], sorted[0] + 1);
    return new Horizons(sorted[0], second, Math.max(Math.min(sorted[2], longest), second + 1));
  }

  public List<Integer> lengths() {
    return List.of(first, second, third);
  }
}
