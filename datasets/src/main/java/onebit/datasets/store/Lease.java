package onebit.datasets.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import onebit.core.BadInputException;
import onebit.datasets.source.Location;

/**
 * A lock for file systems that have none: a file that names its holder by host, process and a
 * random token. The holder keeps rewriting it. It lapses a term after it was last written, or at
 * once for a holder on this host that has ended.
 */
final class Lease implements FolderLock {
  static final Duration TERM = Duration.ofSeconds(60);
  private static final int RENEWALS_A_TERM = 6;

  private final Location file;
  private final String holder;
  private final Timer renewals = new Timer("onebit-lease", true);

  private Lease(Location file, String holder) {
    this.file = file;
    this.holder = holder;
  }

  static Lease acquire(Location file, Duration term) throws IOException {
    String host = InetAddress.getLocalHost().getHostName();
    if (file.exists()) {
      Instant written =
          Instant.ofEpochMilli(file.fileSystem().getFileStatus(file.path()).getModificationTime());
      if (written.plus(term).isAfter(Instant.now()) && !endedOn(host, holderOf(file))) {
        throw inUse(file, term);
      }
      file.delete();
    }
    String holder = host + "\n" + ProcessHandle.current().pid() + "\n" + UUID.randomUUID() + "\n";
    try (OutputStream out = file.fileSystem().create(file.path(), false)) {
      out.write(holder.getBytes(UTF_8));
    } catch (IOException e) {
      if (file.exists()) {
        throw inUse(file, term);
      }
      throw e;
    }
    Lease lease = new Lease(file, holder);
    long period = term.toMillis() / RENEWALS_A_TERM;
    lease.renewals.schedule(lease.new Renewal(), period, period);
    return lease;
  }

  @Override
  public synchronized void confirm() throws IOException {
    if (!holderOf(file).equals(holder)) {
      throw new IOException(
          file.parent() + ": another run has taken this folder over, so this one stops.");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    renewals.cancel();
    if (holderOf(file).equals(holder)) {
      file.delete();
    }
  }

  /** Overwrites in place, so that the file never ceases to exist. */
  private synchronized void renew() throws IOException {
    confirm();
    try (OutputStream out = file.fileSystem().create(file.path(), true)) {
      out.write(holder.getBytes(UTF_8));
    }
  }

  private static String holderOf(Location file) throws IOException {
    return new String(file.read().orElse(new byte[0]), UTF_8);
  }

  private static boolean endedOn(String host, String holder) {
    List<String> lines = holder.lines().toList();
    return lines.size() == 3
        && lines.get(0).equals(host)
        && lines.get(1).matches("\\d{1,18}")
        && ProcessHandle.of(Long.parseLong(lines.get(1))).isEmpty();
  }

  private static BadInputException inUse(Location file, Duration term) {
    return new BadInputException(
        "%s: in use by another run. Wait for it to end, or name another folder. The lock of a dead run lapses after %s s."
            .formatted(file.parent(), term.toSeconds()));
  }

  private final class Renewal extends TimerTask {
    @Override
    public void run() {
      try {
        renew();
      } catch (IOException e) {
        // The next renewal tries again; if the lease is lost, confirm() stops the next commit.
        System.getLogger(Lease.class.getName()).log(System.Logger.Level.DEBUG, "not renewed", e);
      }
    }
  }
}
