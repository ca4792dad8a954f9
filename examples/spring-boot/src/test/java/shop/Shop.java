package shop;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Service;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.core.task.support.ContextPropagatingTaskDecorator;

/** Runs the example's fat jar, on whichever Boot it was built with. */
final class Shop {
  static final Path JAR = Path.of("target/shop-app.jar");

  private static final boolean BOOT_3 = SpringBootVersion.getVersion().startsWith("3.");
  private static final String ERRORS = BOOT_3 ? "--server.error" : "--spring.web.error";

  /** What devtools sets. */
  static final String SEND_STACK_TRACES = ERRORS + ".include-stacktrace=always";

  static final String SEND_MESSAGES = ERRORS + ".include-message=always";

  /** Boot 3 has no property for this, and takes a bean. */
  static final String PROPAGATE_TO_ASYNC =
      "--spring.main.sources=" + (BOOT_3 ? ContextPropagatingTaskDecorator.class.getName() : "");

  private Shop() {}

  static Service start(Path jar, String... arguments) throws IOException {
    return new Service(
        Jvm.program("-jar", jar.toString(), "--server.port=0")
            .options("-XX:+UseSerialGC")
            .arguments(arguments));
  }

  static Map<String, Object> json(HttpResponse<String> response) {
    return JsonParserFactory.getJsonParser().parseMap(response.body());
  }

  /** The lines of the last block in an entry, below its heading. */
  static String blockOf(String entry) {
    int heading = entry.lastIndexOf("Suppressed: dev.rootcause.ReportDetails");
    if (heading < 0) {
      throw new AssertionError("No block in:\n" + entry);
    }
    return String.join(
            "\n",
            entry
                .substring(heading)
                .lines()
                .skip(1)
                .takeWhile(it -> it.startsWith("\t\t"))
                .toList())
        .replace("\t", "")
        .replaceAll("trace_id=\\p{XDigit}{32}", "trace_id=ID")
        .replaceAll("fingerprint=\\p{XDigit}{16} seen=\\d+", "fingerprint=ID seen=N");
  }

  /** Writes the jar as it would be with other dependencies. */
  static Path rebuild(Path to, String librariesToDrop, List<Path> librariesToAdd)
      throws IOException {
    try (ZipFile in = new ZipFile(JAR.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(to))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (!entry.getName().matches("BOOT-INF/lib/(" + librariesToDrop + ")-\\d.*")) {
          store(out, entry.getName(), in.getInputStream(entry).readAllBytes());
        }
      }
      for (Path library : librariesToAdd) {
        store(out, "BOOT-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
      }
    }
    return to;
  }

  /** Boot reads a nested jar only if it is not compressed. */
  private static void store(ZipOutputStream out, String name, byte[] bytes) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(sum.getValue());
    out.putNextEntry(entry);
    out.write(bytes);
  }
}
