package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Sixteen clients at once, each request with a mark of its own in its path. */
final class Clients {
  private static final int REQUESTS = 96;

  private Clients() {}

  static void assertEachEntryShowsOneRequest(Service shop, String... paths) throws Exception {
    List<String> marks = new ArrayList<>();
    List<Callable<?>> requests = new ArrayList<>();
    for (int i = 0; i < REQUESTS; i++) {
      String mark = "client-" + (1000 + i);
      String path = paths[i % paths.length] + mark;
      marks.add(mark);
      requests.add(() -> shop.get(path));
    }
    ExecutorService clients = Executors.newFixedThreadPool(16);
    try {
      for (Future<?> sent : requests.stream().map(clients::submit).toList()) {
        sent.get();
      }
    } finally {
      clients.shutdownNow();
    }
    for (String mark : marks) {
      shop.await("http.url=\"/\\w+/" + mark);
    }

    List<String> entries = shop.entries().stream().filter(it -> it.contains("client-")).toList();
    assertThat(entries)
        .allSatisfy(entry -> assertThat(distinct("client-\\d{4}", entry)).as(entry).hasSize(1))
        .allSatisfy(entry -> assertThat(distinct("\\p{XDigit}{32}", entry)).as(entry).hasSize(1))
        .flatMap(entry -> distinct("client-\\d{4}", entry))
        .containsExactlyInAnyOrderElementsOf(marks);
  }

  private static List<String> distinct(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }
}
