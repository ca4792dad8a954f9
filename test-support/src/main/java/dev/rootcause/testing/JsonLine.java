package dev.rootcause.testing;

import java.util.Map;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Reads a line of a JSON log, and fails if it is not valid or has a key twice. */
public final class JsonLine {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private JsonLine() {}

  public static Map<String, Object> parse(String line) {
    return MAPPER.readValue(line, new TypeReference<Map<String, Object>>() {});
  }

  public static Map<String, Object> last(String log) {
    return parse(log.lines().reduce("", (before, line) -> line));
  }
}
