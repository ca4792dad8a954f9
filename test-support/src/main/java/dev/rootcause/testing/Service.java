package dev.rootcause.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A program that keeps running while a test talks to it. */
public final class Service implements AutoCloseable {
  private final Path log = Files.createTempFile("service", ".log");
  private final Process process;
  private volatile @Nullable String port;

  public Service(Jvm jvm) throws IOException {
    process = jvm.process().redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Standard output and standard error so far. */
  public String output() throws IOException {
    return Timeless.of(new String(Files.readAllBytes(log), UTF_8));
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

  /** Sends a request to a Spring Boot service on loopback, once it has started. */
  public HttpResponse<String> get(String path, String... headers)
      throws IOException, InterruptedException {
    if (port == null) {
      port = await("started on port (\\d+)(?s).*Started .*\n").group(1);
    }
    var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return Client.INSTANCE.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Waits for the first entry that contains the text, in a log whose entries start with a date. */
  public String entryWith(String text) throws IOException, InterruptedException {
    await(Pattern.quote(text));
    String entry = "";
    String before;
    do {
      // A long entry may reach the file in pieces.
      Thread.sleep(20);
      before = entry;
      entry = entries().stream().filter(each -> each.contains(text)).findFirst().orElseThrow();
    } while (!entry.equals(before));
    return entry;
  }

  /** The entries so far, each with its stack trace. */
  public List<String> entries() throws IOException {
    return List.of(output().split("(?m)^(?=\\d{4}-\\d\\d-\\d\\dT)", -1));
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

  private static final class Client {
    static final HttpClient INSTANCE =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  }
}
