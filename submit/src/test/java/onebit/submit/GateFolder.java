package onebit.submit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The test's side of a {@link Gate}. */
record GateFolder(Path path) {
  static GateFolder open() throws IOException {
    return new GateFolder(Installation.newFolder("gate"));
  }

  static GateFolder closed() throws IOException {
    GateFolder gate = open();
    Files.createFile(gate.path.resolve("closed"));
    return gate;
  }

  void release() throws IOException {
    Files.delete(path.resolve("closed"));
  }

  /** The Spark setting that points the driver or the executors at this gate. */
  String setting(String role) {
    return "--conf=spark." + role + ".extraJavaOptions=\"-Dgate=" + path + "\"";
  }

  /** The ids of the processes that have reached the gate. */
  List<Long> waiting() throws IOException {
    return files(".waiting").stream()
        .map(file -> Long.valueOf(file.getFileName().toString().replace(".waiting", "")))
        .toList();
  }

  /** What each JVM that computed trials said of itself. */
  List<String> jvms() throws IOException {
    List<String> descriptions = new ArrayList<>();
    for (Path file : files(".jvm")) {
      descriptions.add(Files.readString(file));
    }
    return descriptions;
  }

  private List<Path> files(String suffix) throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }
}
