package dev.rootcause.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What the command has done with a log on its standard input. */
record Run(int status, String out, String err) {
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

  static JsonNode json(byte[] log) throws IOException {
    return new ObjectMapper().readTree(of(log, "--json", "-").out());
  }

  static JsonNode json(String log) throws IOException {
    return json(log.getBytes(UTF_8));
  }
}
