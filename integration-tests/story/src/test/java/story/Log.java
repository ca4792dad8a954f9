package story;

import dev.rootcause.testing.Service;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads a shop's output. */
final class Log {
  private static final String START =
      "(?m)^(?=\\d{4}-\\d\\d-\\d\\dT|Exception in thread|\\S+: To standard)";

  private Log() {}

  /** The whole entries that have this text, of all that the shop has begun to write by now. */
  static List<String> entries(Service shop, String text) throws Exception {
    String mark = UUID.randomUUID().toString();
    shop.get("/mark/" + mark);
    shop.await(mark);
    return Stream.of(shop.output().split(START))
        .filter(entry -> entry.contains(text))
        .map(Log::masked)
        .toList();
  }

  /** Masks ids, times, ports, threads and line numbers. Other libraries' frames are three dots. */
  private static String masked(String entry) {
    return entry
        .replaceFirst("^\\S+ +(\\w+) \\d+ --- .*? : ", "$1 ")
        .replaceFirst("in thread \".*?\"", "in thread <name>")
        .replaceAll(
            "(?m)(^\t+(at (?!shop)\\S+\\(\\S+\\).*|at \\S+\\(Native.*|\\.\\.\\. \\d+ .*)\n)++",
            "\t...\n")
        .replaceAll("\\.java:\\d+\\).*", ".java)")
        .replaceAll("\\p{XDigit}{32}", "<id>")
        .replaceAll("(cluster.id=\"|Apache Kafka: )[\\w-]+", "$1<id>")
        .replaceAll("\\[\\p{XDigit}{8}-\\d+]", "[<id>]")
        .replaceAll("(127.0.0.1:|server.port=)\\d+", "$1<port>")
        .replaceAll("<?\\d+ ms", "<n> ms")
        .replace("\t", "  ")
        .replace("\n\n", "\n")
        .strip();
  }
}
