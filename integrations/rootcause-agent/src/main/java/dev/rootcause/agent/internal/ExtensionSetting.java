package dev.rootcause.agent.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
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
      try (java.io.Reader text =
          Files.newBufferedReader(
              Path.of(
                  file.replaceFirst(
                      "^~", Matcher.quoteReplacement(System.getProperty("user.home")))))) {
        java.util.Properties properties = new java.util.Properties();
        properties.load(text);
        given = properties.getProperty(NAME);
      } catch (IOException reportedByThatAgent) {
        // It names no extension, then.
      }
    }
    if (given == null || !given.contains("rootcause")) {
      System.setProperty(
          NAME, given == null || given.isBlank() ? jar.getPath() : given + "," + jar);
    }
  }

  private static @Nullable String read(String name) {
    return System.getProperty(
        name, System.getenv(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_")));
  }
}
