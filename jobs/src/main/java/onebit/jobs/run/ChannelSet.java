package onebit.jobs.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.ChannelSources;
import onebit.datasets.model.ChannelModel;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.Gains;
import onebit.datasets.source.Location;
import onebit.datasets.source.Shape;
import onebit.datasets.spark.Cluster;
import onebit.datasets.store.ChannelDataset;
import onebit.datasets.store.DatasetImport;
import onebit.datasets.store.Fingerprint;
import onebit.datasets.store.GenerateJob;
import onebit.jobs.experiment.ChannelChoice;
import onebit.jobs.experiment.Experiment;

/** An experiment's channels, identified and checked, and how they get into a Parquet dataset. */
sealed interface ChannelSet {
  String fingerprint();

  /** Where the channels come from, in words. */
  String description();

  /** The experiment with what it leaves to the channels filled in. */
  Experiment fit(Experiment experiment);

  List<String> warnings(Experiment experiment);

  /** The dataset that the experiment names, if it names one. */
  Optional<Location> dataset();

  /** Makes sure that the dataset in {@code folder} holds the channels, up to the wanted size. */
  ChannelDataset ensure(Location folder, Shape wanted, Supplier<Cluster> spark) throws IOException;

  /** Channels from a model. */
  record Drawn(ChannelModel model, long seed) implements ChannelSet {
    @Override
    public String fingerprint() {
      return Fingerprint.of(model, seed);
    }

    @Override
    public String description() {
      return model.settings().get("model") + " with seed " + seed;
    }

    @Override
    public Experiment fit(Experiment experiment) {
      return experiment;
    }

    @Override
    public List<String> warnings(Experiment experiment) {
      return Gains.warning(
              meanGain(model.generate(seed, 0, 1, 1).channel()), experiment.settings().noiseDbm())
          .stream()
          .toList();
    }

    @Override
    public Optional<Location> dataset() {
      return Optional.empty();
    }

    @Override
    public ChannelDataset ensure(Location folder, Shape wanted, Supplier<Cluster> spark)
        throws IOException {
      return new GenerateJob(model, seed, wanted).ensure(folder, spark);
    }
  }

  /** Channels from a dataset or from files. */
  record Named(
      Location location,
      ChannelChoice.Stored choice,
      boolean isDataset,
      String fingerprint,
      String description,
      Shape shape,
      double gain,
      List<String> doubts)
      implements ChannelSet {

    /** Files are read through once, so that a fault in them shows before anything is written. */
    static Named survey(Location location, ChannelChoice.Stored choice) throws IOException {
      Optional<ChannelDataset> dataset = ChannelSources.dataset(location, choice.options());
      try (ChannelSource source = ChannelSources.open(location, choice.options())) {
        return new Named(
            location,
            choice,
            dataset.isPresent(),
            dataset.isPresent() ? dataset.get().index().fingerprint() : Fingerprint.of(source),
            location + ": " + source.reading(),
            source.shape(),
            meanGain(source.read(0)),
            source.warnings());
      }
    }

    @Override
    public Experiment fit(Experiment experiment) {
      return experiment.fitTo(shape);
    }

    @Override
    public List<String> warnings(Experiment experiment) {
      return Stream.concat(
              doubts.stream(), Gains.warning(gain, experiment.settings().noiseDbm()).stream())
          .toList();
    }

    @Override
    public Optional<Location> dataset() {
      return isDataset ? Optional.of(location) : Optional.empty();
    }

    @Override
    public ChannelDataset ensure(Location folder, Shape wanted, Supplier<Cluster> spark)
        throws IOException {
      Optional<ChannelDataset> held = ChannelDataset.find(folder);
      if (held.isPresent()) {
        return held.get().checked();
      }
      try (ChannelSource source = ChannelSources.open(location, choice.options())) {
        return DatasetImport.write(source, folder);
      }
    }
  }

  private static double meanGain(ComplexMatrix channel) {
    double sum = 0;
    for (double[] part : List.of(channel.realRowMajor(), channel.imaginaryRowMajor())) {
      for (double value : part) {
        sum += value * value;
      }
    }
    return sum / channel.rows() / channel.columns();
  }
}
