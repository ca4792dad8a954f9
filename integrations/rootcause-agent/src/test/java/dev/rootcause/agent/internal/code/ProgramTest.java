package dev.rootcause.agent.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
  @ParameterizedTest
  @CsvSource({
    "org.apache.jena.fuseki.main.Cmd, org.apache.jena.riot.Parser, org.apache.commons.csv.Parser",
    "liquibase.integration.commandline.Launcher, liquibase.changelog.Set, picocli.CommandLine",
    "org.springframework.samples.petclinic.App, org.springframework.samples.petclinic.owner.Pet, org.springframework.web.Servlet",
    "kafka.Kafka, org.apache.kafka.common.Record, io.confluent.kafka.Serializer",
    "wiremock.Run, com.github.tomakehurst.wiremock.Stub, com.github.jknack.handlebars.Template",
    "server.Main, server.orders.Order, org.eclipse.jetty.server.Server",
    "uk.co.acme.tools.Main, uk.co.acme.Order, uk.co.other.Order"
  })
  void mainClass_namesItsProgramAndNoLibrary(String main, String own, String library) {
    assertThat(Program.of(main).includes(own)).isTrue();
    assertThat(Program.of(main).includes(library)).isFalse();
  }

  @Test
  void container_isNoProgram() {
    assertThat(Program.of("org.apache.catalina.startup.Bootstrap").root()).isEmpty();
  }

  @Test
  void librariesMovedBeneathALauncher_areLeftOut(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("all.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name :
          List.of(
              "mock/Run",
              "mock/com/fasterxml/Parser",
              "mock/org/jetty/Server",
              "acme/org/chart/Node",
              "acme/shaded/guava/List")) {
        zip.putNextEntry(new ZipEntry(name + ".class"));
      }
    }
    Program mock = new Program("mock", Program.shadedIn(jar.toFile(), "mock"));
    Program acme = new Program("acme", Program.shadedIn(jar.toFile(), "acme"));

    assertThat(List.of("mock.Run", "mock.joptsimple.Parser", "mock.org.jetty.Server"))
        .map(mock::isShaded)
        .containsExactly(false, true, true);
    assertThat(List.of("acme.org.chart.Node", "acme.shaded.guava.List"))
        .map(acme::isShaded)
        .containsExactly(false, true);
  }
}
