package onebit.jobs.sweep;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import onebit.core.catalog.Precoders;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.KernelChoice;
import onebit.core.modem.Modulation;
import onebit.core.precoding.Precoder;
import onebit.core.precoding.PrecoderSpec;
import onebit.core.trial.OperatingPoint;
import onebit.core.trial.TrialResult;
import onebit.core.trial.TrialSettings;
import onebit.core.trial.Trials;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.spark.Cluster.Locator;
import onebit.datasets.store.ChannelDataset;
import onebit.datasets.store.DatasetIndex;
import onebit.datasets.store.PartFolder.Part;

/**
 * What executors do with a batch: read each channel once, solve every trial on it, write drafts.
 */
record BatchJob(Locator locator, String channels, DatasetIndex index, List<Station> stations)
    implements Serializable {

  /** The trials at one operating point, which share work. */
  record Station(OperatingPoint point, List<Step> steps) implements Serializable {}

  /** One trial a realization, with every modulation that any of its destinations wants. */
  record Step(
      TrialSettings settings,
      Precoder precoder,
      List<Modulation> modulations,
      List<Destination> destinations)
      implements Serializable {}

  /** A run folder that wants a trial, and the label that it knows the precoder by. */
  record Destination(String folder, Cell cell, List<Modulation> modulations)
      implements Serializable {}

  /** What a task tells the driver: a draft for each run folder, and how it spent its time. */
  record Outcome(Map<String, Part> drafts, String kernels, double taskSeconds, double solverSeconds)
      implements Serializable {}

  static BatchJob of(Batch batch, ChannelDataset channels, Locator locator) {
    Map<PrecoderSpec, Precoder> precoders = new HashMap<>();
    List<Station> stations = new ArrayList<>();
    batch
        .byRecipe()
        .forEach(
            (recipe, demands) -> {
              if (stations.isEmpty() || !last(stations).point().equals(recipe.point())) {
                stations.add(new Station(recipe.point(), new ArrayList<>()));
              }
              Precoder precoder = precoders.computeIfAbsent(recipe.precoder(), Precoders::create);
              last(stations).steps().add(step(recipe.settings(), precoder, demands));
            });
    return new BatchJob(locator, channels.folder().toString(), channels.index(), stations);
  }

  Outcome run(Slice slice) throws IOException {
    long start = System.nanoTime();
    long solverNanos = 0;
    Drafts drafts = new Drafts(locator, slice);
    try (drafts;
        ChannelSource source = new ChannelDataset(locator.at(channels), index).open()) {
      for (int realization = slice.first(); realization < slice.end(); realization++) {
        solverNanos += solve(realization, source.read(realization), slice, drafts);
      }
    }
    return new Outcome(
        drafts.parts(),
        KernelChoice.description(),
        (System.nanoTime() - start) / 1e9,
        solverNanos / 1e9);
  }

  /** Runs the slice's trials on one channel, and returns the nanoseconds spent in the solver. */
  private long solve(int realization, ComplexMatrix channel, Slice slice, Drafts drafts)
      throws IOException {
    long nanos = 0;
    Map<TrialSettings, Trials> bySettings = new HashMap<>();
    for (int at = slice.shard(); at < stations.size(); at += slice.shards()) {
      Station station = stations.get(at);
      for (Step step : station.steps()) {
        long start = System.nanoTime();
        TrialResult result =
            bySettings
                .computeIfAbsent(
                    step.settings(), settings -> new Trials(settings, realization, channel))
                .run(station.point(), step.precoder(), step.modulations());
        nanos += System.nanoTime() - start;
        for (Destination to : step.destinations()) {
          TrialRows.Trial trial = new TrialRows.Trial(realization, to.cell(), result);
          drafts.writer(to.folder()).write(TrialRows.row(trial, to.modulations()));
        }
      }
    }
    return nanos;
  }

  private static Step step(TrialSettings settings, Precoder precoder, List<Demand> demands) {
    return new Step(
        settings,
        precoder,
        demands.stream().flatMap(each -> each.modulations().stream()).distinct().sorted().toList(),
        demands.stream()
            .map(
                each ->
                    new Destination(
                        each.store().folder().toString(), each.cell(), each.modulations()))
            .toList());
  }

  private static Station last(List<Station> stations) {
    return stations.get(stations.size() - 1);
  }
}
