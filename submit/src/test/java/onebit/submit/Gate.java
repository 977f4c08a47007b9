package onebit.submit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import onebit.core.catalog.PrecoderProvider;
import onebit.core.catalog.Precoders;
import onebit.core.precoding.LinearPrecoder;
import onebit.core.precoding.Precoder;

/**
 * A plug-in that is MRT, and that lets a test stop a run in its middle without a race.
 *
 * <p>Where the system property {@code gate} names a folder, each JVM describes itself there in
 * {@code PID.jvm}. Once it has done more trials than a batch holds, it writes {@code PID.waiting}
 * and waits for as long as the file {@code closed} exists.
 */
public final class Gate implements PrecoderProvider {
  static final int TRIALS_IN_A_BATCH = 8;

  private static final AtomicInteger TRIALS = new AtomicInteger();

  @Override
  public String type() {
    return "gate";
  }

  @Override
  public String description() {
    return "MRT that waits for a test";
  }

  @Override
  public Precoder create(Map<String, String> options) {
    LinearPrecoder mrt = Precoders.linear("mrt");
    return (LinearPrecoder)
        problem -> {
          if (System.getProperty("gate") != null) {
            pass(Path.of(System.getProperty("gate")));
          }
          return mrt.design(problem);
        };
  }

  private static void pass(Path folder) {
    long pid = ProcessHandle.current().pid();
    boolean vector = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    try {
      Files.writeString(
          folder.resolve(pid + ".jvm"),
          "vector=" + vector + " blas=" + System.getenv("OPENBLAS_NUM_THREADS"));
      if (TRIALS.incrementAndGet() > TRIALS_IN_A_BATCH) {
        Files.writeString(folder.resolve(pid + ".waiting"), "");
        while (Files.exists(folder.resolve("closed"))) {
          LockSupport.parkNanos(20_000_000);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
