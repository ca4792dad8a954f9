package dev.rootcause.agent.internal;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Names this jar as an extension to an OpenTelemetry agent that is about to start. */
final class ExtensionSetting {
  private static final String NAME = "otel.javaagent.extensions";

  private ExtensionSetting() {}

  /** A system property hides the other places, so it takes over what they say. */
  static void add(File jar) {
    String given = read(NAME);
    String file = read("otel.javaagent.configuration-file");
    if (given == null && file != null) {
      String path =
          file.replaceFirst("^~", Matcher.quoteReplacement(System.getProperty("user.home")));
      // As that agent reads it: a byte that is no UTF-8 spoils only its own line.
      try (Reader text = new InputStreamReader(new FileInputStream(path), StandardCharsets.UTF_8)) {
        java.util.Properties properties = new java.util.Properties();
        properties.load(text);
        given = properties.getProperty(NAME);
      } catch (IOException | IllegalArgumentException reportedByThatAgent) {
        // It names no extension, then.
      }
    }
    if (given == null
        || Stream.of(given.split(",", -1)).map(File::new).noneMatch(ExtensionSetting::isOurs)) {
      System.setProperty(
          NAME, given == null || given.isBlank() ? jar.getPath() : given + "," + jar);
    }
  }

  /** Whether it is an extension of this project's, or a folder that has one. */
  private static boolean isOurs(File extension) {
    File[] jars = extension.listFiles((folder, name) -> name.endsWith(".jar"));
    if (jars != null) {
      return Stream.of(jars).anyMatch(ExtensionSetting::isOurs);
    }
    try (ZipFile zip = new ZipFile(extension)) {
      return zip.getEntry("dev/rootcause/agent/") != null
          || zip.getEntry("dev/rootcause/otel/") != null;
    } catch (IOException reportedByThatAgent) {
      return false;
    }
  }

  private static @Nullable String read(String name) {
    return System.getProperty(
        name, System.getenv(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_")));
  }
}
