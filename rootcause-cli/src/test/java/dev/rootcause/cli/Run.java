package dev.rootcause.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What the command has done with a log on its standard input. */
record Run(int status, String out, String err) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Run of(byte[] log, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new ByteArrayInputStream(log), new PrintWriter(out), new PrintWriter(err), false, args);
    return new Run(status, out.toString(), err.toString());
  }

  static Run of(String log, String... args) {
    return of(log.getBytes(UTF_8), args);
  }

  static String text(String log, String... options) {
    return of(log, with(options, "-")).out();
  }

  static JsonNode json(byte[] log, String... options) {
    return parse(of(log, with(options, "--json", "-")).out());
  }

  static JsonNode json(String log, String... options) {
    return json(log.getBytes(UTF_8), options);
  }

  static String page(String log, String... options) {
    try {
      Path file = Files.createTempFile("page", ".html");
      text(log, with(options, "--html", file.toString()));
      String page = Files.readString(file);
      Files.delete(file);
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode dataOf(String page) {
    int start = page.indexOf("id=\"data\">") + "id=\"data\">".length();
    return parse(page.substring(start, page.indexOf("</script>", start)));
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String[] with(String[] first, String... more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toArray(String[]::new);
  }
}
