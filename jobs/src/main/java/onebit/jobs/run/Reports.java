package onebit.jobs.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import onebit.datasets.source.Location;
import onebit.jobs.report.Report;
import onebit.jobs.report.ReportInput;
import onebit.jobs.run.Manifest.Status;

/** Keeps the page and the figures of a run folder, or of a folder of them, true to the tables. */
public final class Reports {
  public static final String PAGE = "report.html";
  private static final String FIGURES = "figures/";

  private Reports() {}

  /** Draws again from the stored tables, unless a run is using the folder. */
  public static void redraw(Location out) throws IOException {
    List<Location> folders = new ArrayList<>(List.of(out));
    runsIn(out).forEach(run -> folders.add(run.folder()));
    try (Locks locks = Locks.acquire(folders)) {
      locks.confirm();
      draw(out);
    }
  }

  static boolean areDrawn(Location out) throws IOException {
    for (StoredRun run : runsIn(out)) {
      if (run.manifest().status() != Status.COMPLETE || !run.folder().resolve(PAGE).exists()) {
        return false;
      }
    }
    return out.resolve(PAGE).exists();
  }

  static void draw(Location out) throws IOException {
    Optional<CollectionManifest> collection = collectionIn(out);
    List<StoredRun> runs = runsIn(out);
    Map<String, ReportInput> inputs = new LinkedHashMap<>();
    for (StoredRun run : runs) {
      inputs.put(run.folder().name(), run.read());
    }
    Map<String, byte[]> files =
        collection
            .map(all -> Report.folder(all.name(), all.command(), inputs))
            .orElseGet(() -> Report.single(inputs.values().iterator().next()));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      out.resolve(file.getKey()).replace(file.getValue());
    }
    for (StoredRun run : runs) {
      String prefix = (collection.isPresent() ? run.folder().name() + "/" : "") + FIGURES;
      List<String> figures =
          files.keySet().stream()
              .filter(path -> path.startsWith(prefix))
              .map(path -> path.substring(prefix.length()))
              .sorted()
              .toList();
      Manifest manifest = run.manifest();
      deleteFigures(
          run.folder(), manifest.figures().stream().filter(old -> !figures.contains(old)).toList());
      manifest.with(Status.COMPLETE, manifest.provenance(), figures).write(run.folder());
    }
  }

  static void erase(Location folder, List<String> figures) throws IOException {
    folder.resolve(PAGE).delete();
    deleteFigures(folder, figures);
  }

  private static void deleteFigures(Location folder, List<String> names) throws IOException {
    for (Location file : folder.resolve(FIGURES).children()) {
      if (names.contains(file.name())) {
        file.delete();
      }
    }
  }

  private static List<StoredRun> runsIn(Location out) throws IOException {
    Optional<CollectionManifest> collection = collectionIn(out);
    if (collection.isEmpty()) {
      return List.of(StoredRun.open(out));
    }
    List<StoredRun> runs = new ArrayList<>();
    for (String name : collection.get().experiments()) {
      runs.add(StoredRun.open(out.resolve(name)));
    }
    return runs;
  }

  private static Optional<CollectionManifest> collectionIn(Location out) throws IOException {
    Location file = out.resolve(Manifest.FILE_NAME);
    return out.isFolder() && CollectionManifest.FORMAT.matches(file)
        ? CollectionManifest.FORMAT.read(file)
        : Optional.empty();
  }
}
