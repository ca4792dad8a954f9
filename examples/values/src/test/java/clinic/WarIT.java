package clinic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.JdkTools;
import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A WAR, whose package no main class names. */
class WarIT {
  /** Deploys it, with no connector. */
  static final class Container {
    private Container() {}

    public static void main(String[] args) throws LifecycleException {
      Tomcat tomcat = new Tomcat();
      tomcat.setBaseDir(args[0]);
      tomcat.setAddDefaultWebXmlToWebapp(false);
      tomcat.addWebapp("", args[1]);
      tomcat.start();
      System.exit(0);
    }
  }

  @Test
  void classesOfAWar_areTheApplications(@TempDir Path dir) throws IOException {
    Path classes = Files.createDirectories(dir.resolve("war/WEB-INF/classes"));
    Files.createDirectory(dir.resolve("webapps"));
    Files.writeString(
        dir.resolve("Rates.java"),
        """
        package billing;
        @jakarta.servlet.annotation.WebListener
        public class Rates implements jakarta.servlet.ServletContextListener {
          record Rate(int days) {}
          public void contextInitialized(jakarta.servlet.ServletContextEvent event) {
            daily(new Rate(0));
          }
          static int daily(Rate rate) { return 100 / rate.days(); }
        }
        """);
    JdkTools.compile(dir, System.getProperty("java.class.path"), classes);
    String war = dir.resolve("billing.war").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", war, "-C", dir.resolve("war").toString(), ".");

    assertThat(
            Jvm.main(Container.class)
                .options("-javaagent:target/rootcause-agent.jar")
                .options("-Dtomcat.util.scan.StandardJarScanFilter.jarsToSkip=*.jar")
                .arguments(dir.toString(), war)
                .run()
                .output())
        .containsPattern("at values in billing.Rates.daily\\S+ rate=Rate\\[days=0]\n");
  }
}
