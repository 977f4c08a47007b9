package onebit.jobs.summary;

import java.io.Serializable;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * When a cell has enough realizations. Precision is looked at after 50, 100, 150, 200, 300, 400,
 * 600, 800... of them, however the work was cut into batches or runs, so the outcome depends on the
 * trials alone.
 *
 * @param relativeError null to run every realization
 */
public record StopRule(int realizations, @Nullable Double relativeError) implements Serializable {
  private static final int FIRST_LOOK = 50;

  /** How many realizations to have when next looking at a cell that has {@code done}. */
  public int nextLook(int done) {
    if (relativeError == null) {
      return realizations;
    }
    long step = FIRST_LOOK * Math.max(1L, Integer.highestOneBit(done / FIRST_LOOK) / 2);
    return (int) Math.min(realizations, (done / step + 1) * step);
  }

  /** The first look, within {@code done}, at which a cell is precise; else all that is usable. */
  int used(int done, IntPredicate isPrecise) {
    int usable = Math.min(done, realizations);
    for (int look = nextLook(0); look < usable; look = nextLook(look)) {
      if (isPrecise.test(look)) {
        return look;
      }
    }
    return usable;
  }

  /** Whether precision is judged at this count. */
  boolean looksAt(int count) {
    return relativeError != null && count > 0 && nextLook(count - 1) == count;
  }
}
