package dev.rootcause.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.rootcause.cli.entries.Time;
import dev.rootcause.cli.groups.Group;
import dev.rootcause.cli.groups.Groups;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Format 1 of {@code docs/triage.md}. Later releases may only add members. */
public final class JsonOutput {
  private JsonOutput() {}

  public static void print(Triage triage, PrintWriter out) throws IOException {
    JsonGenerator json =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(out);
    json.writeStartObject();
    json.writeNumberField("format", 1);
    json.writeNumberField("entries", triage.tally().read());
    json.writeNumberField("unreadable", triage.tally().unreadable());
    json.writeNumberField("skippedLines", triage.tally().longLines());
    json.writeNumberField("ungrouped", triage.groups().ungrouped());
    json.writeArrayFieldStart("groups");
    for (Group group : triage.groups().commonestFirst()) {
      print(triage, group, json);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.flush();
    out.println();
  }

  private static void print(Triage triage, Group group, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("fingerprint", group.fingerprint);
    json.writeNumberField("count", group.count());
    json.writeStringField("first", textOf(group.first()));
    json.writeStringField("last", textOf(group.last()));
    json.writeStringField("rootCause", group.sample().rootCause());
    json.writeStringField(
        "frame", group.sample().frame().isEmpty() ? null : group.sample().frame());
    if (triage.earlier() != null) {
      json.writeBooleanField("new", triage.isNew(group));
    }
    json.writeArrayFieldStart("shared");
    for (Groups.Shared shared : triage.groups().sharedBy(group)) {
      json.writeStartObject();
      json.writeStringField("name", shared.name());
      json.writeStringField("value", shared.value());
      json.writeNumberField("count", shared.count());
      json.writeNumberField("of", shared.of());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static @Nullable String textOf(@Nullable Time time) {
    return time == null ? null : time.text();
  }
}
