package onebit.jobs.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * One task's share of a batch: a range of realizations and, of the operating points, every {@code
 * shards}-th from number {@code shard} on.
 */
record Slice(int first, int end, int shard, int shards) implements Serializable {
  /** Later waves are shorter, so that the cores finish a batch together. */
  private static final int[] WAVE_EIGHTHS = {5, 2, 1};

  /** Divides a batch over the cores, with no regard to how the channels lie in files. */
  static List<Slice> divide(int first, int end, int points, int cores) {
    int count = end - first;
    List<Slice> slices = new ArrayList<>();
    if (count < cores) {
      int shards = Math.min(points, cores / count);
      for (int task = 0; task < count * shards; task++) {
        int realization = first + task / shards;
        slices.add(new Slice(realization, realization + 1, task % shards, shards));
      }
      return slices;
    }
    long whole = 8L * cores;
    long reached = 0;
    for (int eighths : count >= whole ? WAVE_EIGHTHS : new int[] {8}) {
      for (int core = 0; core < cores; core++) {
        int from = first + (int) (count * reached / whole);
        reached += eighths;
        slices.add(new Slice(from, first + (int) (count * reached / whole), 0, 1));
      }
    }
    return slices;
  }
}
