package onebit.jobs.run;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import onebit.datasets.source.Location;
import onebit.datasets.source.Shape;
import onebit.datasets.spark.Cluster;
import onebit.datasets.store.ChannelDataset;
import onebit.datasets.store.FolderLock;
import onebit.jobs.summary.Summary;
import onebit.jobs.sweep.Demand;
import onebit.jobs.sweep.Monitor;
import onebit.jobs.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * Carries a plan through channels, trials, tables and report, doing only what the folder lacks.
 *
 * @param command what repeats the run, for the report
 * @param overwrite whether to start again
 * @param batchRealizations null to size batches by time
 */
public record Run(
    Plan plan,
    Location out,
    String command,
    boolean overwrite,
    @Nullable Integer batchRealizations,
    Monitor monitor) {

  /** Tells what {@link #execute} would do, and writes nothing. */
  public void describe() throws IOException {
    checkOwnership();
    announce(open());
  }

  /** Spark is asked for only if there is work for it. */
  public void execute(Supplier<Cluster> spark) throws IOException {
    checkOwnership();
    List<Location> places = new ArrayList<>(List.of(out));
    plan.members().forEach(member -> places.add(folderOf(member)));
    try (Locks locks = Locks.acquire(places)) {
      List<RunFolder> folders = open();
      List<RunFolder> unfinished = announce(folders);
      if (overwrite) {
        erase(folders);
      }
      boolean regrouped = plan.isCollection() && writeCollectionManifest();
      for (RunFolder folder : folders) {
        folder.store().tidy(monitor);
      }
      for (List<RunFolder> group : byChannels(unfinished)) {
        compute(group, spark, locks);
      }
      if (regrouped || !Reports.areDrawn(out)) {
        Reports.draw(out);
      }
    }
  }

  /** The run folders, in the plan's order. */
  public List<Location> folders() {
    return plan.members().stream().map(this::folderOf).toList();
  }

  private Location folderOf(Plan.Member member) {
    return plan.isCollection() ? out.resolve(member.stem()) : out;
  }

  private void checkOwnership() throws IOException {
    if (plan.isCollection()) {
      Ownership.check(out, CollectionManifest.FORMAT);
    }
    for (Location folder : folders()) {
      Ownership.check(folder, Manifest.FORMAT);
    }
  }

  private List<RunFolder> open() throws IOException {
    List<RunFolder> folders = new ArrayList<>();
    for (Plan.Member member : plan.members()) {
      folders.add(RunFolder.open(member, folderOf(member), overwrite));
    }
    return folders;
  }

  /** Tells the plan, what is done and what is left, and returns the folders that need work. */
  private List<RunFolder> announce(List<RunFolder> folders) throws IOException {
    List<RunFolder> unfinished = new ArrayList<>();
    for (RunFolder folder : folders) {
      List<Demand> demands = folder.demands();
      long all = (long) demands.size() * folder.stopRule().realizations();
      monitor.note(
          String.format(
              Locale.ROOT,
              "%s: %d points x %d precoders x %d realizations = %,d trials, %,d done",
              folder.member().stem(),
              folder.experiment().grid().points().size(),
              folder.experiment().precoders().size(),
              folder.stopRule().realizations(),
              all,
              all - demands.stream().mapToLong(Demand::missing).sum()));
      if (!folder.isSummarized()) {
        unfinished.add(folder);
      }
    }
    folders.stream()
        .map(folder -> "Channels: " + folder.member().channels().description())
        .distinct()
        .forEach(monitor::note);
    folders.stream()
        .flatMap(folder -> folder.member().channels().warnings(folder.experiment()).stream())
        .distinct()
        .forEach(monitor::warn);
    long left = 0;
    for (List<RunFolder> group : byChannels(unfinished)) {
      left += Demand.missing(group.stream().flatMap(folder -> folder.demands().stream()).toList());
    }
    boolean mayStop = unfinished.stream().anyMatch(each -> each.stopRule().relativeError() != null);
    monitor.note(
        String.format(
            Locale.ROOT,
            "Trials left: %s%,d, into %s",
            mayStop && left > 0 ? "at most " : "",
            left,
            out));
    return unfinished;
  }

  /** Datasets go too, if a run made them in this folder and no experiment now names them. */
  private void erase(List<RunFolder> folders) throws IOException {
    List<Location> named =
        plan.members().stream().flatMap(member -> member.channels().dataset().stream()).toList();
    for (RunFolder folder : folders) {
      folder.erase();
      Optional<Location> made =
          folder
              .earlier()
              .map(Manifest::dataset)
              .filter(
                  path ->
                      path.matches(
                          plan.isCollection() ? "\\.\\./channels[-\\d]*" : "channels[-\\d]*"))
              .map(folder.folder()::resolve);
      if (made.isPresent() && !named.contains(made.get())) {
        ChannelDataset.erase(made.get());
      }
    }
  }

  /** Returns whether the experiments are not the ones that the report shows. */
  private boolean writeCollectionManifest() throws IOException {
    Location file = out.resolve(Manifest.FILE_NAME);
    CollectionManifest manifest =
        new CollectionManifest(
            plan.name(), command, plan.members().stream().map(Plan.Member::stem).toList());
    boolean changed = !CollectionManifest.FORMAT.read(file).equals(Optional.of(manifest));
    if (changed) {
      CollectionManifest.FORMAT.write(file, manifest);
    }
    return changed;
  }

  private void compute(List<RunFolder> group, Supplier<Cluster> spark, FolderLock lock)
      throws IOException {
    ChannelSet channels = group.get(0).member().channels();
    Location place = channels.dataset().isPresent() ? channels.dataset().get() : placeFor(channels);
    String dataset =
        channels.dataset().isPresent()
            ? place.toString()
            : (plan.isCollection() ? "../" : "") + place.name();
    List<Manifest> begun = new ArrayList<>();
    for (RunFolder folder : group) {
      begun.add(folder.begin(command, dataset));
    }
    Shape wanted =
        new Shape(
            most(group, folder -> Collections.max(folder.experiment().grid().users())),
            most(group, folder -> Collections.max(folder.experiment().grid().antennas())),
            most(group, folder -> folder.stopRule().realizations()));
    Sweep sweep =
        new Sweep(spark, channels.ensure(place, wanted, spark), batchRealizations, lock, monitor);
    long computed = new Rounds(group, sweep, spark, monitor).run();
    monitor.note(String.format(Locale.ROOT, "Computed %,d trials", computed));
    for (int index = 0; index < group.size(); index++) {
      Summary summary = group.get(index).summarize(spark.get());
      lock.confirm();
      group.get(index).finish(begun.get(index), summary);
    }
  }

  /** The first of channels/, channels-2/ and so on that holds these channels, or is free. */
  private Location placeFor(ChannelSet channels) throws IOException {
    for (int number = 1; ; number++) {
      Location place = out.resolve(number == 1 ? "channels" : "channels-" + number);
      Optional<ChannelDataset> held = ChannelDataset.find(place);
      if (held.isPresent()
          ? held.get().index().fingerprint().equals(channels.fingerprint())
          : ChannelDataset.isVacant(place)) {
        return place;
      }
    }
  }

  private static Collection<List<RunFolder>> byChannels(List<RunFolder> folders) {
    return folders.stream()
        .collect(
            groupingBy(
                folder ->
                    List.of(
                        folder.member().channels().fingerprint(),
                        folder.member().channels().dataset()),
                LinkedHashMap::new,
                toList()))
        .values();
  }

  private static int most(List<RunFolder> folders, ToIntFunction<RunFolder> size) {
    return folders.stream().mapToInt(size).max().orElseThrow();
  }
}
