package onebit.jobs.cli;

import static onebit.jobs.cli.Runs.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The whole pipeline against reference/rates.csv, at the agreement that reference/README.md gives.
 */
class ReferenceRunTest {
  private static final Path ROOT = Path.of(System.getProperty("onebit.root"));

  @TempDir Path temp;

  @Test
  void theQuadrigaDropsGiveTheReferenceRates() throws Exception {
    String external = System.getProperty("onebit.external", "");
    assumeFalse(external.isEmpty());
    Runs runs = new Runs(temp);
    runs.run(
            """
            channels: {path: '%s/reference/channels/quadriga-uma-los-ula128.mat'}
            sweep: {users: [1, 2, 4, 10, 15]}
            precoders: [opt, opt-dummy, opt-dummy-equal-pwr, zf-opt-pwr, zf-zf-pwr, zf-equal-pwr, opt-dither]
            """
                .formatted(external),
            "run")
        .succeeded();
    List<Map<String, Object>> rows =
        runs.query(
            """
            select ours.*, r.sum_rate ref_sum_rate, r.min_rate ref_min_rate,
                   r.diagonal_metric ref_diagonal_metric
            from '%s/rates.csv' ours join 'REFERENCE' r
            using (precoder, users, antennas, power_dbm, realizations) where failed = 0"""
                .replace("REFERENCE", ROOT.resolve("reference/rates.csv").toString()),
            "run");
    assertThat(rows).hasSize(35);
    for (Map<String, Object> row : rows) {
      double percent = row.get("precoder").equals("opt") ? 1e-3 : 0.2;
      for (String column : List.of("sum_rate", "min_rate", "diagonal_metric")) {
        assertThat(number(row, column))
            .as("%s of %s", column, row)
            .isCloseTo(number(row, "ref_" + column), withinPercentage(percent));
      }
    }
  }
}
