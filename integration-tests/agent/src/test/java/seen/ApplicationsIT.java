package seen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Release;
import hosted.Host;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

/** Which library writes an entry, when a process has several applications or an earlier release. */
class ApplicationsIT {
  private static final String CLASSES = "target/test-classes/";
  private static final String VALUES = "user=\"ada\" password=[redacted]";

  private static String jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().getPath();
  }

  private static Log host(String core) {
    return new Log(
        Jvm.main(Host.class)
            .classPath(CLASSES)
            .options(Log.AGENT)
            .arguments(
                String.join(File.pathSeparator, CLASSES, core, jarOf(LoggerFactory.class)), CLASSES)
            .run()
            .output());
  }

  @Test
  void library_writesOnlyItsOwnApplicationsEntries_andCannotTurnTheAgentsRedactionOff() {
    Log log = host(jarOf(Report.class));

    for (String title : List.of("own", "own in a pool")) {
      assertThat(log.entry(title)).contains("Stack trace", VALUES).doesNotContain(Log.BLOCK);
    }
    for (String title : List.of("other", "other in a pool", "other on a borrowed thread")) {
      assertThat(log.entry(title)).containsOnlyOnce(Log.BLOCK).contains(VALUES);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THIRD", "FOURTH"})
  void libraryOfAnEarlierRelease_stillGetsValuesInItsEntries(Release release) {
    Log log = host(release.jar("rootcause-core").toString());

    assertThat(log.text().contains("Upgrade the library")).isEqualTo(release == Release.FOURTH);

    assertThat(log.entry("own")).contains("Stack trace").containsOnlyOnce(VALUES);
    assertThat(log.entry("other")).containsOnlyOnce(Log.BLOCK).containsOnlyOnce(VALUES);
  }
}
