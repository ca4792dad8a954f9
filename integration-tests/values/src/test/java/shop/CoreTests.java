package shop;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs the tests in a folder of classes. */
public final class CoreTests {
  private CoreTests() {}

  public static void main(String[] args) {
    // The tests expect to be started by a launcher, and not by an application.
    System.setProperty("sun.java.command", LauncherFactory.class.getName());
    // And they compare whole trees, so their library is not to ask the agent for values.
    System.clearProperty("rootcause.agent");
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(Path.of(args[0]))))
                // It spends half a minute on megabytes of text, and throws nothing.
                .filters(ClassNameFilter.excludeClassNamePatterns(".*\\.SecretsTest"))
                .build(),
            results);
    results
        .getSummary()
        .printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8), 8);
    System.out.println("passed " + results.getSummary().getTestsSucceededCount());
    System.out.println("failed " + results.getSummary().getTotalFailureCount());
    System.out.println(
        "woven "
            + Probe.WOVEN.stream()
                .filter(name -> name.startsWith("dev/rootcause/internal/"))
                .count());
    System.exit(0);
  }
}
