package onebit.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs experiments as a user would, and reads their folders with DuckDB. */
record Runs(Path temp) {
  static final String SMALL =
      """
      name: small
      realizations: 12
      sweep: {users: [1, 3], antennas: 8, power_dbm: 10, csi_error: [0, 0.1]}
      precoders: [opt, zf-opt-pwr, squid]
      modulations: [qpsk, 16qam]
      symbols: 20
      figures: [{x: users, y: sum_rate, filter: {csi_error: 0}}]
      """;

  record Outcome(int status, String out, String err) {
    String succeeded() {
      assertThat(status).as(err).isZero();
      return out;
    }

    String refused() {
      assertThat(status).as(out + err).isEqualTo(2);
      assertThat(err).doesNotContain("\tat ");
      return err;
    }
  }

  static Outcome onebit(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    return new Outcome(status, out.toString(), err.toString());
  }

  Outcome run(String yaml, String folder, String... options) throws IOException {
    Path file = Files.writeString(temp.resolve("experiment.yaml"), yaml);
    List<String> args = new ArrayList<>(List.of("run", file.toString(), "--out", at(folder)));
    args.addAll(List.of(options));
    return onebit(args.toArray(String[]::new));
  }

  String at(String name) {
    return temp.resolve(name).toString();
  }

  /** The same trials, and tables that are equal byte for byte. */
  void assertSameResults(String folder, String other) throws SQLException {
    for (String table : List.of("rates", "ber", "cdf", "comparisons")) {
      assertThat(temp.resolve(folder).resolve(table + ".csv"))
          .hasSameBinaryContentAs(temp.resolve(other).resolve(table + ".csv"));
    }
    assertThat(trials(folder)).isNotEmpty().isEqualTo(trials(other));
  }

  List<Map<String, Object>> trials(String folder) throws SQLException {
    return query("select t::varchar as line from '%s/trials/*.parquet' t order by line", folder);
  }

  /** Each %s in the query stands for the folder. */
  List<Map<String, Object>> query(String sql, String folder) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet rows = duck.createStatement().executeQuery(sql.replace("%s", at(folder)))) {
      List<Map<String, Object>> result = new ArrayList<>();
      while (rows.next()) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          row.put(rows.getMetaData().getColumnName(column), rows.getObject(column));
        }
        result.add(row);
      }
      return result;
    }
  }

  static double number(Map<String, Object> row, String column) {
    return ((Number) row.get(column)).doubleValue();
  }

  /** Every file under a folder, with when it was last written. */
  Map<Path, Object> snapshot(String folder) throws IOException {
    Map<Path, Object> files = new TreeMap<>();
    for (Path file : files(folder)) {
      files.put(file, Files.getLastModifiedTime(file));
    }
    return files;
  }

  List<Path> files(String folder) throws IOException {
    try (Stream<Path> all = Files.walk(temp.resolve(folder))) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  void copy(Path from, String to) throws IOException {
    try (Stream<Path> all = Files.walk(from)) {
      for (Path each : all.toList()) {
        Files.copy(each, temp.resolve(to).resolve(from.relativize(each).toString()));
      }
    }
  }
}
