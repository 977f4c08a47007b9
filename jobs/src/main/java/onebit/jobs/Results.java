package onebit.jobs;

import onebit.core.PublicApi;
import onebit.datasets.source.Location;
import onebit.jobs.summary.TableFiles;
import onebit.jobs.summary.TableKind;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The tables of a run folder as DataFrames, with the columns of docs/results.md. */
@PublicApi
public final class Results {
  private final SparkSession spark;
  private final Location folder;

  Results(SparkSession spark, Location folder) {
    this.spark = spark;
    this.folder = folder;
  }

  public Dataset<Row> rates() {
    return table(TableKind.RATES);
  }

  public Dataset<Row> ber() {
    return table(TableKind.BER);
  }

  public Dataset<Row> cdf() {
    return table(TableKind.CDF);
  }

  public Dataset<Row> comparisons() {
    return table(TableKind.COMPARISONS);
  }

  /** Every stored trial, those of earlier runs into the folder included. */
  public Dataset<Row> trials() {
    return read(folder.resolve("trials"));
  }

  private Dataset<Row> table(TableKind kind) {
    return read(new TableFiles(folder).parquet(kind));
  }

  /** Spark takes a path for a glob, so what a glob would expand is escaped. */
  private Dataset<Row> read(Location location) {
    return spark
        .read()
        .parquet(location.path().toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"));
  }
}
