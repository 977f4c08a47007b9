package onebit.jobs.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import onebit.core.BadInputException;
import onebit.core.catalog.Precoders;
import onebit.core.precoding.LinearPrecoder;
import onebit.core.trial.OperatingPoint;
import onebit.datasets.source.Location;
import onebit.datasets.spark.Cluster;
import onebit.jobs.experiment.Experiment;
import onebit.jobs.experiment.ExperimentFile;
import onebit.jobs.experiment.LabelledPrecoder;
import onebit.jobs.run.Manifest.Status;
import onebit.jobs.summary.StopRule;
import onebit.jobs.summary.Summary;
import onebit.jobs.summary.SummaryJob;
import onebit.jobs.summary.Table;
import onebit.jobs.summary.TableFiles;
import onebit.jobs.sweep.Cell;
import onebit.jobs.sweep.Demand;
import onebit.jobs.sweep.TrialStore;

/**
 * One experiment and what its folder holds of it.
 *
 * @param earlier the manifest that was there before this run
 */
record RunFolder(Plan.Member member, TrialStore store, Optional<Manifest> earlier) {

  /** Reads the folder, changing nothing, and refuses one whose trials these could not join. */
  static RunFolder open(Plan.Member member, Location folder, boolean startAgain)
      throws IOException {
    Optional<Manifest> earlier = Manifest.FORMAT.read(folder.resolve(Manifest.FILE_NAME));
    RunFolder opened =
        new RunFolder(
            member, startAgain ? TrialStore.empty(folder) : TrialStore.read(folder), earlier);
    List<String> differences =
        opened.storedConditions().map(opened.conditions()::differencesFrom).orElse(List.of());
    if (!differences.isEmpty()) {
      throw new BadInputException(
          "%s: holds results that these cannot be mixed with: %s. Change that back, name another folder with --out, or start again with --overwrite."
              .formatted(folder, String.join("; ", differences)));
    }
    return opened;
  }

  Location folder() {
    return store.folder();
  }

  Experiment experiment() {
    return member.experiment();
  }

  StopRule stopRule() {
    return new StopRule(
        requireNonNull(experiment().realizations()), experiment().stopRelativeError());
  }

  /** Every cell's demand for all realizations, as if no stop rule ended it sooner. */
  List<Demand> demands() {
    Experiment experiment = experiment();
    List<Demand> demands = new ArrayList<>();
    for (OperatingPoint point : experiment.grid().points()) {
      for (LabelledPrecoder precoder : experiment.precoders()) {
        demands.add(
            new Demand(
                store,
                new Cell(point, precoder.label()),
                precoder.spec(),
                experiment.settings(),
                experiment.modulations(),
                stopRule().realizations()));
      }
    }
    return demands;
  }

  /** Whether the tables in the folder are those of this very experiment and these trials. */
  boolean isSummarized() throws IOException {
    for (Location table : new TableFiles(folder()).all()) {
      if (!table.exists()) {
        return false;
      }
    }
    String settings = ExperimentFile.toYaml(experiment());
    return earlier
        .filter(manifest -> manifest.status() != Status.RUNNING)
        .filter(manifest -> manifest.provenance().batches() == store.commits().size())
        .filter(manifest -> ExperimentFile.toYaml(manifest.experiment()).equals(settings))
        .isPresent();
  }

  /** Deletes the results that the folder holds, and no other file. */
  void erase() throws IOException {
    if (earlier.isPresent()) {
      Manifest manifest = earlier.get();
      manifest.with(Status.RUNNING, manifest.provenance(), manifest.figures()).write(folder());
      TrialStore.erase(folder());
      for (Location table : new TableFiles(folder()).all()) {
        table.delete();
      }
      Reports.erase(folder(), manifest.figures());
    }
  }

  /** Writes down the conditions, before the first trial is committed under them. */
  Manifest begin(String command, String dataset) throws IOException {
    Manifest manifest =
        new Manifest(
            Status.RUNNING,
            ExperimentFile.toMap(experiment()),
            command,
            member.channels().description(),
            dataset,
            storedConditions().map(conditions()::joining).orElse(conditions()),
            Provenance.of(store.commits(), member.channels().warnings(experiment())),
            earlier.map(Manifest::figures).orElse(List.of()));
    manifest.write(folder());
    return manifest;
  }

  Summary summarize(Cluster cluster) throws IOException {
    Experiment experiment = experiment();
    Set<String> linear =
        experiment.precoders().stream()
            .filter(precoder -> Precoders.create(precoder.spec()) instanceof LinearPrecoder)
            .map(LabelledPrecoder::label)
            .collect(Collectors.toSet());
    List<Cell> cells = demands().stream().map(Demand::cell).toList();
    return new SummaryJob(
            cells, linear, experiment.modulations(), experiment.baseline(), stopRule())
        .run(cluster, store);
  }

  void finish(Manifest begun, Summary summary) throws IOException {
    for (Table table : summary.tables()) {
      new TableFiles(folder()).write(table);
    }
    List<String> warnings = new ArrayList<>(begun.provenance().warnings());
    warnings.addAll(summary.warnings());
    begun
        .with(Status.SUMMARIZED, Provenance.of(store.commits(), warnings), begun.figures())
        .write(folder());
  }

  private Conditions conditions() {
    return Conditions.of(experiment(), member.channels().fingerprint());
  }

  private Optional<Conditions> storedConditions() {
    return earlier.filter(manifest -> !store.commits().isEmpty()).map(Manifest::conditions);
  }
}
