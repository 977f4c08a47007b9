package onebit.jobs.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import onebit.core.BadInputException;
import onebit.datasets.source.Location;
import onebit.jobs.experiment.ChannelChoice;
import onebit.jobs.experiment.Experiment;
import onebit.jobs.experiment.ExperimentFile;

/** One experiment, or a folder of them, checked against its channels. Making it writes nothing. */
public final class Plan {
  private static final String EXTENSION = "(?i)\\.ya?ml$";

  private final String name;
  private final boolean collection;
  private final List<Member> members = new ArrayList<>();
  private final Map<ChannelChoice, ChannelSet> surveyed = new HashMap<>();

  /** An experiment, under the name of its folder within a collection. */
  record Member(String stem, Experiment experiment, ChannelSet channels) {}

  private Plan(String name, boolean collection) {
    this.name = name;
    this.collection = collection;
  }

  /** Reads an experiment file, or each one in a folder, with the same overrides. */
  public static Plan read(Location source, List<String> overrides) throws IOException {
    if (!source.isFolder()) {
      return of(ExperimentFile.read(source, overrides), source.parent());
    }
    Plan plan = new Plan(source.name(), true);
    Set<String> stems = new HashSet<>();
    for (Location file : source.children()) {
      String stem = file.name().replaceFirst(EXTENSION, "");
      if (stem.equals(file.name()) || stem.startsWith(".")) {
        continue;
      }
      String folded = stem.toLowerCase(Locale.ROOT);
      if (!stems.add(folded)
          || folded.matches("channels(-\\d+)?|_.*|report\\.html|manifest\\.json")) {
        throw new BadInputException(
            "%s: its results would go to the folder '%s', which is taken. Rename the file."
                .formatted(file, stem));
      }
      plan.add(stem, ExperimentFile.read(file, overrides), source);
    }
    if (plan.members.isEmpty()) {
      throw new BadInputException(
          source + ": holds no .yaml file. Name an experiment file, or a folder of them.");
    }
    return plan;
  }

  /** A plan of one experiment, whose channels are looked for as seen from {@code base}. */
  public static Plan of(Experiment experiment, Location base) throws IOException {
    Plan plan = new Plan(experiment.name(), false);
    plan.add(experiment.name(), experiment, base);
    return plan;
  }

  public String name() {
    return name;
  }

  /** Whether this is a folder of experiments, which gives a folder of run folders. */
  public boolean isCollection() {
    return collection;
  }

  List<Member> members() {
    return members;
  }

  private void add(String stem, Experiment experiment, Location base) throws IOException {
    ChannelSet channels;
    if (experiment.channels() instanceof ChannelChoice.Stored stored) {
      channels = surveyed.get(stored);
      if (channels == null) {
        channels = ChannelSet.Named.survey(base.resolve(stored.path()), stored);
        surveyed.put(stored, channels);
      }
    } else {
      ChannelChoice.Generated generated = (ChannelChoice.Generated) experiment.channels();
      channels = new ChannelSet.Drawn(generated.model(), experiment.settings().seed());
    }
    members.add(new Member(stem, channels.fit(experiment), channels));
  }
}
