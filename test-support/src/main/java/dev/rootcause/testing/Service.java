package dev.rootcause.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program that keeps running while a test talks to it. */
public final class Service implements AutoCloseable {
  private final Path log = Files.createTempFile("service", ".log");
  private final Process process;

  public Service(Jvm jvm) throws IOException {
    process = jvm.process().redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Standard output and standard error so far. */
  public String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Waits until the output matches. */
  public Matcher await(String regex) throws IOException, InterruptedException {
    for (int i = 0; ; i++) {
      boolean alive = process.isAlive();
      Matcher matcher = Pattern.compile(regex).matcher(output());
      if (matcher.find()) {
        return matcher;
      }
      if (!alive || i == 2_400) {
        throw new AssertionError("No " + regex + " in:\n" + output());
      }
      Thread.sleep(50);
    }
  }

  /** Sends a request, which must fail, to Tomcat on loopback. Returns what was logged meanwhile. */
  public String logOfFailing(String path) throws IOException, InterruptedException {
    String port = await("Tomcat started on port (\\d+)(?s).*Started .*\n").group(1);
    int before = output().length();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build();
    int status =
        HttpClient.newHttpClient()
            .send(request, HttpResponse.BodyHandlers.discarding())
            .statusCode();
    if (status != 500) {
      throw new AssertionError("Status " + status + ":\n" + output());
    }
    return output().substring(before);
  }

  /** Sends a signal, such as {@code TERM}, and returns the exit code. */
  public int signal(String name) throws IOException, InterruptedException {
    Jvm.run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())).output();
    if (!process.waitFor(60, TimeUnit.SECONDS)) {
      throw new AssertionError("Still running:\n" + output());
    }
    return process.exitValue();
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(log);
  }
}
