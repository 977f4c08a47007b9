package onebit.datasets.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import onebit.core.BadInputException;
import onebit.datasets.source.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  @TempDir Path temp;

  @Test
  void aFolderHasOneWriterAtATime() throws IOException {
    Location folder = Location.of(temp.toString());
    try (FolderLock first = FolderLock.acquire(folder)) {
      assertThatThrownBy(() -> FolderLock.acquire(folder)).hasMessageContaining("in use");
      first.confirm();
    }
    FolderLock.acquire(folder).close();
  }

  @Test
  void aFolderThatCannotBeMadeIsBadInput() throws IOException {
    Files.writeString(temp.resolve("file"), "");
    assertThatThrownBy(() -> FolderLock.acquire(Location.of(temp + "/file/run")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("file/run", "cannot write");
  }

  @Test
  void aLeaseHoldsUntilItIsGivenBack() throws IOException {
    try (Lease first = lease()) {
      assertThatThrownBy(this::lease).hasMessageContaining("in use");
      first.confirm();
    }
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void theLeaseOfAnotherHostHoldsForItsTermAndNoLonger() throws IOException {
    Path file = Files.writeString(temp.resolve("_lock"), "elsewhere\n999999999\ntoken\n");
    assertThatThrownBy(this::lease).hasMessageContaining("lapses after 60 s");
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(61)));
    lease().close();
  }

  @Test
  void theLeaseOfAnEndedProcessOnThisHostIsTakenAtOnce() throws IOException {
    String host = InetAddress.getLocalHost().getHostName();
    Path file = Files.writeString(temp.resolve("_lock"), host + "\n999999999\ntoken\n");
    try (Lease lease = lease()) {
      lease.confirm();
      assertThat(file).content().doesNotContain("token");
    }
  }

  @Test
  void aHolderThatLostItsLeaseStopsAndLeavesTheNewOne() throws IOException {
    try (Lease lease = lease()) {
      Files.writeString(temp.resolve("_lock"), "elsewhere\n1\ntoken\n");
      assertThatThrownBy(lease::confirm).hasMessageContaining("taken this folder over");
    }
    assertThat(temp.resolve("_lock")).exists();
  }

  private Lease lease() throws IOException {
    return Lease.acquire(Location.of(temp.resolve("_lock").toString()), Lease.TERM);
  }
}
