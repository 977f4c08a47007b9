package onebit.datasets.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import onebit.datasets.model.ChannelModel;
import onebit.datasets.source.Location;
import onebit.datasets.source.Shape;
import onebit.datasets.spark.Cluster;
import onebit.datasets.spark.Packed;
import onebit.datasets.store.PartFolder.Part;

/** The Spark job that draws a model's channels into a dataset. */
public record GenerateJob(ChannelModel model, long seed, Shape wanted) implements Serializable {
  /** Parts are made smaller to keep all cores busy, but by no more than this factor. */
  private static final int MOST_SHRINKING = 16;

  /**
   * Makes the folder hold at least the wanted channels. A dataset of this model and seed is kept
   * and extended where it is wide enough; any other is replaced. Spark is asked for only if there
   * is work.
   */
  public ChannelDataset ensure(Location folder, Supplier<Cluster> spark) throws IOException {
    String fingerprint = Fingerprint.of(model, seed);
    Optional<ChannelDataset> same =
        ChannelDataset.find(folder)
            .filter(found -> found.index().fingerprint().equals(fingerprint));
    Shape held = same.map(found -> found.index().shape()).orElse(new Shape(0, 0, 0));
    Shape shape =
        new Shape(
            Math.max(held.users(), wanted.users()),
            Math.max(held.antennas(), wanted.antennas()),
            Math.max(held.realizations(), wanted.realizations()));
    List<Part> parts = new ArrayList<>();
    if (shape.users() == held.users() && shape.antennas() == held.antennas()) {
      parts.addAll(same.orElseThrow().checked().index().parts());
    }
    int done = parts.isEmpty() ? 0 : held.realizations();
    while (done < shape.realizations()) {
      List<Part> drafts = wave(spark.get(), folder.toString(), shape, done);
      parts.addAll(drafts);
      done = drafts.get(drafts.size() - 1).end();
      Shape reached = new Shape(shape.users(), shape.antennas(), done);
      ChannelDataset.commit(
          folder,
          drafts,
          new DatasetIndex(reached, fingerprint, Fingerprint.recipe(model, seed), parts));
    }
    return ChannelDataset.find(folder).orElseThrow();
  }

  /** One part a core, at most. A kill loses no more than the wave under way. */
  private List<Part> wave(Cluster cluster, String folder, Shape shape, int first)
      throws IOException {
    long full = ChannelRows.perPart(shape);
    long count = Math.min(shape.realizations() - first, full * cluster.cores());
    int tasks = (int) Math.min(count, Math.min(cluster.cores(), 1 + count * MOST_SHRINKING / full));
    Cluster.Locator locator = cluster.locator();
    return cluster.collect(
        cluster
            .tasks(tasks)
            .map(
                task ->
                    Packed.pack(
                        ChannelRows.write(
                            ChannelDataset.partsIn(locator.at(folder)),
                            first + (int) (count * task / tasks),
                            first + (int) (count * (task + 1) / tasks),
                            at -> model.generate(seed, at, shape.users(), shape.antennas())))),
        Part.class,
        () -> {});
  }
}
