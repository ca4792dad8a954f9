package dev.rootcause.cli.unwrap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.rootcause.cli.input.Line;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Parses one object within a share of the heap. */
final class JsonReader {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(JsonFactory.Feature.INTERN_FIELD_NAMES).build();
  private static final int MAX_VALUES = 100_000;
  private static final int LONGEST_TEXT = 2 << 20;

  private final JsonParser json;
  private final BiPredicate<Json, Integer> takesItem;
  private int values;
  private boolean isReport;

  private JsonReader(JsonParser json, BiPredicate<Json, Integer> takesItem) {
    this.json = json;
    this.takesItem = takesItem;
  }

  /**
   * Null if it is broken or too large.
   *
   * @param takesItem is offered each object of an array, and its line from 0. One that it takes is
   *     not kept, so an export of many events needs little room.
   */
  static @Nullable Json parse(Line given, BiPredicate<Json, Integer> takesItem) {
    Line line = given.length() > LONGEST_TEXT ? withShortTexts(given) : given;
    try (JsonParser json = JSON.createParser(line.bytes(), line.from(), line.length())) {
      json.nextToken();
      return new JsonReader(json, takesItem).value();
    } catch (IOException broken) {
      return null;
    }
  }

  /**
   * The parser takes three times a text's size. What is cut here is longer than any entry that is
   * kept.
   */
  private static Line withShortTexts(Line line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int open = -1;
    boolean cutting = false;
    for (int i = 0; i < line.length(); i++) {
      int c = line.at(i);
      int length = 1;
      if (c == '\\') {
        length = line.at(i + 1) == 'u' ? 6 : 2;
      } else if (c == '"') {
        open = open < 0 ? i : -1;
      }
      cutting = open >= 0 && (cutting || (i - open > LONGEST_TEXT && c < 0x80));
      if (!cutting) {
        out.write(line.bytes(), line.from() + i, Math.min(length, line.length() - i));
      }
      i += length - 1;
    }
    return Line.of(out.toByteArray());
  }

  private Json value() throws IOException {
    if (++values > MAX_VALUES) {
      throw new IOException("The object has too many members");
    }
    return switch (json.currentToken()) {
      case START_OBJECT -> object();
      case START_ARRAY -> array();
      case VALUE_NULL -> Json.MISSING;
      case VALUE_STRING -> Json.of(Json.Type.STRING, json.getText());
      default -> Json.of(Json.Type.NUMBER_OR_BOOLEAN, json.getText());
    };
  }

  private Json object() throws IOException {
    Map<String, Json> members = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String name = json.currentName();
      isReport |= name.equals("formatVersion");
      json.nextToken();
      members.put(name, value());
    }
    return new Json(Json.Type.OBJECT, "", members, List.of());
  }

  private Json array() throws IOException {
    List<Json> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      int before = values;
      int line = json.currentTokenLocation().getLineNr() - 1;
      Json item = value();
      if (!isReport && item.type() == Json.Type.OBJECT && takesItem.test(item, line)) {
        values = before;
      } else {
        items.add(item);
      }
    }
    return new Json(Json.Type.ARRAY, "", Map.of(), items);
  }
}
