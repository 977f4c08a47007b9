package onebit.jobs.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import onebit.datasets.spark.Cluster;
import onebit.datasets.spark.Packed;
import onebit.datasets.store.ChannelDataset;
import onebit.datasets.store.FolderLock;
import onebit.jobs.sweep.BatchJob.Outcome;
import org.jspecify.annotations.Nullable;

/** Computes missing trials on one dataset, batch after batch: one Spark job, then one commit. */
public final class Sweep {
  private final Supplier<Cluster> spark;
  private final ChannelDataset channels;
  private final @Nullable Integer batchRealizations;
  private final FolderLock lock;
  private final Monitor monitor;
  private final Pace pace = new Pace();

  /** With {@code batchRealizations} null, batches are sized by time. */
  public Sweep(
      Supplier<Cluster> spark,
      ChannelDataset channels,
      @Nullable Integer batchRealizations,
      FolderLock lock,
      Monitor monitor) {
    this.spark = spark;
    this.channels = channels;
    this.batchRealizations = batchRealizations;
    this.lock = lock;
    this.monitor = monitor;
  }

  /** Meets the demands, and returns how many trials that took. */
  public long run(List<Demand> demands) throws IOException {
    long computed = 0;
    for (Optional<Batch> next = Batch.next(demands); next.isPresent(); next = Batch.next(demands)) {
      Cluster cluster = spark.get();
      Batch batch =
          next.get()
              .limit(
                  batchRealizations == null
                      ? pace.realizations(next.get(), cluster.cores())
                      : batchRealizations);
      long before = computed;
      long left = Demand.missing(demands);
      long start = System.nanoTime();
      List<Outcome> outcomes =
          compute(cluster, batch, () -> report(before, left, batch, secondsSince(start)));
      lock.confirm();
      commit(batch, outcomes, secondsSince(start));
      pace.record(batch, secondsSince(start));
      computed += batch.trials();
    }
    for (TrialStore store : demands.stream().map(Demand::store).distinct().toList()) {
      store.tidy(monitor);
    }
    if (computed > 0) {
      monitor.progress(computed, computed, 1, 0);
    }
    return computed;
  }

  private List<Outcome> compute(Cluster cluster, Batch batch, Runnable tick) throws IOException {
    BatchJob job = BatchJob.of(batch, channels, cluster.locator());
    List<Slice> slices =
        Slice.divide(batch.first(), batch.end(), job.stations().size(), cluster.cores());
    return cluster.collect(
        cluster.tasks(slices.size()).map(task -> Packed.pack(job.run(slices.get(task)))),
        Outcome.class,
        tick);
  }

  private static void commit(Batch batch, List<Outcome> outcomes, double seconds)
      throws IOException {
    Map<TrialStore, List<Cell>> cells = new LinkedHashMap<>();
    for (List<Demand> demands : batch.byRecipe().values()) {
      for (Demand demand : demands) {
        cells.computeIfAbsent(demand.store(), store -> new ArrayList<>()).add(demand.cell());
      }
    }
    for (Map.Entry<TrialStore, List<Cell>> entry : cells.entrySet()) {
      String folder = entry.getKey().folder().toString();
      entry
          .getKey()
          .commit(
              new Commit(
                  batch.first(),
                  batch.end(),
                  outcomes.stream().map(Outcome::kernels).distinct().toList(),
                  seconds,
                  outcomes.stream().mapToDouble(Outcome::taskSeconds).sum(),
                  outcomes.stream().mapToDouble(Outcome::solverSeconds).sum(),
                  outcomes.stream()
                      .map(each -> each.drafts().get(folder))
                      .filter(Objects::nonNull)
                      .toList(),
                  entry.getValue()));
    }
  }

  /** Progress within a batch is estimated from the speed of the one before. */
  private void report(long committed, long left, Batch batch, double seconds) {
    double speed = pace.trialsPerSecond();
    double underWay = Double.isNaN(speed) ? 0 : Math.min(0.95 * batch.trials(), speed * seconds);
    long total = committed + left;
    monitor.progress(committed, total, (committed + underWay) / total, (left - underWay) / speed);
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
