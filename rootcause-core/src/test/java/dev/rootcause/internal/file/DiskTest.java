package dev.rootcause.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
  @TempDir Path folder;

  private static String modeOf(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @Test
  void rotation_keepsTheLatestFilesForTheirOwnerAlone() throws IOException {
    Path file = folder.resolve("new/failures");
    Disk disk = new Disk(file, 10);
    for (int i = 10; i < 40; i++) {
      assertThat(disk.append("n=" + i)).isTrue();
    }

    try (Stream<Path> all = Files.list(file.getParent())) {
      assertThat(all)
          .hasSize(1 + Disk.OLDER_FILES)
          .allSatisfy(each -> assertThat(modeOf(each)).isEqualTo("rw-------"));
    }
    assertThat(file).hasContent("n=38\nn=39");
    assertThat(folder.resolve("new/failures.4")).hasContent("n=30\nn=31");
  }

  @Test
  void earlierFile_isAppendedToAfterItsCutLineAndClosedToOthers() throws IOException {
    Path file = Files.writeString(folder.resolve("failures"), "whole\ncu");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));

    assertThat(new Disk(file, 100).append("next")).isTrue();
    assertThat(file).hasContent("whole\ncu\nnext");
    assertThat(modeOf(file)).isEqualTo("rw-------");
  }

  @Test
  void fileThatWasDeleted_isMadeAgain() throws IOException {
    Path file = folder.resolve("failures");
    Disk disk = new Disk(file, 100);
    disk.create();
    Files.delete(file);

    assertThat(disk.append("next")).isTrue();
    assertThat(file).hasContent("next");
  }
}
