package dev.rootcause.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.rootcause.cli.time.Time;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes plain data as JSON. A stream's items are made only as they are written. */
final class JsonWriter {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  /** The members of an object, in order. */
  static final class Members {
    private final Map<String, @Nullable Object> all = new LinkedHashMap<>();

    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    Members add(String name, @Nullable Object value) {
      all.put(name, value);
      return this;
    }

    /** Empty text is written as null. */
    Members addText(String name, String text) {
      return add(name, text.isEmpty() ? null : text);
    }
  }

  private JsonWriter() {}

  static void write(Members object, Writer out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      write(object, json);
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Members object) {
      json.writeStartObject();
      for (Map.Entry<String, @Nullable Object> member : object.all.entrySet()) {
        json.writeFieldName(member.getKey());
        write(member.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Stream<?> items) {
      json.writeStartArray();
      for (var each = items.iterator(); each.hasNext(); ) {
        write(each.next(), json);
      }
      json.writeEndArray();
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof long[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else {
      json.writeObject(value instanceof Time time ? time.text() : value);
    }
  }
}
