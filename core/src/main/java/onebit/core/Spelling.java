package onebit.core;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Guesses which known name a mistyped one stands for. */
public final class Spelling {
  private Spelling() {}

  /**
   * The known name that is fewest edits away, the first of equals; none when more than about a
   * third of the letters would change. Letter case is ignored, as is the difference between a
   * hyphen, an underscore and a space.
   */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String word = fold(typed);
    String nearest = null;
    int fewest = Integer.MAX_VALUE;
    for (String name : known) {
      int allowed = Math.max(1, (name.length() + 1) / 3);
      if (Math.abs(word.length() - name.length()) <= allowed) {
        int edits = edits(word, fold(name));
        if (edits <= allowed && edits < fewest) {
          nearest = name;
          fewest = edits;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** The end of a message about an unknown name: the likely one, if any, and all that are known. */
  public static String advice(String typed, Collection<String> known) {
    return nearest(typed, known).map(name -> "did you mean '" + name + "'? Choose").orElse("choose")
        + " from "
        + String.join(", ", known);
  }

  private static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** Insertions, deletions, substitutions and swaps of neighbours, each counting one. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitution = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitution, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}
