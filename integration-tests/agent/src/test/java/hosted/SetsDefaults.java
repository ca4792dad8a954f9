package hosted;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.ForkJoinPool;

/** Sets what the JDK reads only once, after the agent has got ready. */
public final class SetsDefaults {
  private SetsDefaults() {}

  public static void main(String[] args) throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("rootcause-start")) {
        thread.join();
      }
    }
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "13");
    System.setProperty("user.language.format", "de");
    System.setProperty("user.timezone", "Asia/Tokyo");
    System.setProperty("java.util.Arrays.useLegacyMergeSort", "true");
    System.out.println(ForkJoinPool.getCommonPoolParallelism());
    System.out.println(Locale.getDefault(Locale.Category.FORMAT).getLanguage());
    System.out.println(TimeZone.getDefault().getID());
    // The two ways of sorting compare the first pair in opposite orders.
    new ArrayList<>(List.of("a", "b"))
        .sort(
            (one, other) -> {
              System.out.println(one + other);
              return one.compareTo(other);
            });
  }
}
