package dev.rootcause.agent.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtensionSettingTest {
  private static final String EXTENSIONS = "otel.javaagent.extensions";
  private static final String FILE = "otel.javaagent.configuration-file";
  private static final File OURS = new File("ours.jar");

  @TempDir Path folder;

  @AfterEach
  void clear() {
    System.clearProperty(EXTENSIONS);
    System.clearProperty(FILE);
  }

  private String jar(String name, String entry) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      zip.putNextEntry(new ZipEntry(entry));
    }
    return folder.resolve(name).toString();
  }

  @Test
  void fileWithALatin1Byte_keepsItsExtensions() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("otel.properties"),
            "# Jürgen\n" + EXTENSIONS + "=theirs.jar",
            ISO_8859_1);
    System.setProperty(FILE, file.toString());
    ExtensionSetting.add(OURS);

    assertThat(System.getProperty(EXTENSIONS)).isEqualTo("theirs.jar,ours.jar");
  }

  @Test
  void extension_isOursByItsContentAndNotItsName() throws IOException {
    String theirs = jar("rootcause-team.jar", "com/acme/");
    System.setProperty(EXTENSIONS, theirs);
    ExtensionSetting.add(OURS);
    assertThat(System.getProperty(EXTENSIONS)).isEqualTo(theirs + ",ours.jar");

    for (String given : List.of(jar("renamed.jar", "dev/rootcause/agent/"), folder.toString())) {
      System.setProperty(EXTENSIONS, given);
      ExtensionSetting.add(OURS);
      assertThat(System.getProperty(EXTENSIONS)).isEqualTo(given);
    }
  }
}
