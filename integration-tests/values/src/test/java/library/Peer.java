package library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A server on loopback that gives its answers in turn, each after a request, and then hangs up. */
public final class Peer {
  private Peer() {}

  /** Nothing says what this is, as nothing does of a value that was read from a file. */
  public static String text() {
    return "CANARY-of-mine";
  }

  /** Returns its port. The greeting comes unasked. */
  public static int start(String greeting, String... answers) {
    try {
      ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
      Library.daemon(() -> serve(server, greeting, answers)).start();
      return server.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void serve(ServerSocket server, String greeting, String... answers) {
    try (server;
        Socket client = server.accept()) {
      byte[] request = new byte[16_384];
      client.getOutputStream().write(greeting.getBytes(ISO_8859_1));
      for (int i = 0; client.getInputStream().read(request) > 0 && i < answers.length; i++) {
        client.getOutputStream().write(answers[i].getBytes(ISO_8859_1));
      }
    } catch (IOException gone) {
      // The client has failed already.
    }
  }
}
