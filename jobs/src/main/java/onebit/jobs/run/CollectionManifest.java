package onebit.jobs.run;

import java.util.List;
import onebit.datasets.store.JsonFile;

/**
 * The {@code manifest.json} of a folder of run folders.
 *
 * @param experiments the names of the run folders, in the order of the report
 */
record CollectionManifest(String name, String command, List<String> experiments) {
  static final JsonFile<CollectionManifest> FORMAT =
      new JsonFile<>("onebit-runs", 1, CollectionManifest.class);
}
