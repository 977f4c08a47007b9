package onebit.jobs.sweep;

import java.util.List;
import onebit.datasets.store.JsonFile;
import onebit.datasets.store.PartFolder.Part;

/**
 * The record that makes a batch count: its parts hold one trial for each of its cells and each
 * realization from {@code first} up to {@code end}. The times are those of the whole batch, which
 * the experiments of a folder share.
 *
 * @param kernels which numerical kernels the executors used
 * @param taskSeconds time inside tasks, summed over the cores
 * @param solverSeconds the part of that spent on trials, as against reading and writing
 */
public record Commit(
    int first,
    int end,
    List<String> kernels,
    double wallSeconds,
    double taskSeconds,
    double solverSeconds,
    List<Part> parts,
    List<Cell> cells) {
  static final JsonFile<Commit> FORMAT = new JsonFile<>("onebit-commit", 1, Commit.class);
}
