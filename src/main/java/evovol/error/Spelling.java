package evovol.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;

  private Spelling() {}

  /** " Did you mean X?" for the nearest of the known names, or "" when none is near. */
  public static String suggestion(String given, Collection<String> known) {
    if (given.length() > LONGEST_COMPARED) {
      return "";
    }
    int near = Math.min(given.length() - 1, Math.max(2, given.length() / 3));
    return known.stream()
        .min(Comparator.<String>comparingInt(name -> edits(given, name)).thenComparing(n -> n))
        .filter(name -> edits(given, name) <= near)
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  /** Levenshtein's distance, blind to letter case. */
  private static int edits(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
