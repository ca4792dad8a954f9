package dev.rootcause.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Lets JMH's forks run one iteration each in turn, so that a slow second on a shared machine falls
 * on all of them. Each keeps a JVM of its own, and with it its own compiled code and hooks.
 */
final class Baton implements AutoCloseable {
  private static final String PORT = "baton.port";
  private static final int READY = 1;
  private static final int DONE = 2;

  /** In a fork, its line to the runner. */
  private static @Nullable Socket runner;

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final List<Socket> forks = new ArrayList<>();

  Baton() throws IOException {
    server.setSoTimeout(120_000);
  }

  /** In a fork, before each iteration. A fork that JMH's own launcher started does not wait. */
  static void awaitTurn() throws IOException {
    say(READY);
  }

  /** In a fork, so that its exit does not disturb the others' last turns. */
  static void awaitEnd() throws IOException {
    say(DONE);
  }

  private static void say(int word) throws IOException {
    Integer port = Integer.getInteger(PORT);
    if (port != null) {
      if (runner == null) {
        runner = new Socket(InetAddress.getLoopbackAddress(), port);
      }
      runner.getOutputStream().write(word);
      var unused = runner.getInputStream().read();
    }
  }

  String jvmOption() {
    return "-D" + PORT + "=" + server.getLocalPort();
  }

  /** Returns when one more fork is ready for its first iteration. */
  void admit() throws IOException {
    Socket fork = server.accept();
    forks.add(fork);
    var unused = fork.getInputStream().read();
  }

  /** Returns when every fork has run its last iteration, or has died. */
  void passAround() throws IOException {
    Queue<Socket> running = new ArrayDeque<>(forks);
    for (Socket fork; (fork = running.poll()) != null; ) {
      fork.getOutputStream().write(READY);
      if (fork.getInputStream().read() == READY) {
        running.add(fork);
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Socket fork : forks) {
      fork.close();
    }
    server.close();
  }
}
