package onebit.jobs.run;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import onebit.jobs.sweep.Commit;

/**
 * What made a run folder's tables, and how long the trials took over all the runs that added some.
 *
 * @param time when this was written, in UTC
 */
record Provenance(
    String productVersion,
    String sparkVersion,
    String javaVersion,
    List<String> kernels,
    String time,
    int batches,
    double sweepSeconds,
    double taskSeconds,
    double solverSeconds,
    List<String> warnings) {

  static Provenance of(List<Commit> commits, List<String> warnings) {
    return new Provenance(
        Product.version(),
        org.apache.spark.package$.MODULE$.SPARK_VERSION(),
        Runtime.version().toString(),
        commits.stream().flatMap(commit -> commit.kernels().stream()).distinct().toList(),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        commits.size(),
        commits.stream().mapToDouble(Commit::wallSeconds).sum(),
        commits.stream().mapToDouble(Commit::taskSeconds).sum(),
        commits.stream().mapToDouble(Commit::solverSeconds).sum(),
        warnings);
  }
}
