package dev.rootcause.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses a JSON report with Jackson, and checks it against the published schema. */
public final class ReportJson {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(MAPPER.readTree(Project.read("docs/report.schema.json")));

  private ReportJson() {}

  public static JsonNode parse(String json) {
    // From bytes, as a reader of a log would: a lone surrogate does not survive that.
    JsonNode tree = MAPPER.readTree(json.getBytes(UTF_8));
    // The validator recurses deeply, and the caller may have a small stack.
    Executor roomy = task -> new Thread(null, task, "schema", 16 << 20).start();
    List<?> errors = CompletableFuture.supplyAsync(() -> SCHEMA.validate(tree), roomy).join();
    if (!errors.isEmpty()) {
      throw new AssertionError(errors + " in " + json);
    }
    return tree;
  }
}
