package onebit.jobs.experiment;

import onebit.datasets.model.ChannelModel;
import onebit.datasets.source.ReadOptions;

/** Where an experiment's channels come from. */
public sealed interface ChannelChoice {
  /** Drawn from a model with the experiment's seed. */
  record Generated(ChannelModel model) implements ChannelChoice {}

  /** A dataset, file, folder or glob, as an absolute path or a URI. */
  record Stored(String path, ReadOptions options) implements ChannelChoice {}
}
