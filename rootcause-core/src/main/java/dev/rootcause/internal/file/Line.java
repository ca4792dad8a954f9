package dev.rootcause.internal.file;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.output.Failure;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** One failure that is to have a line of its own. */
record Line(Failure failure, boolean isLogged, Instant time, String thread) {
  String json() {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("logged", isLogged);
    members.put("time", time);
    members.put("thread", Config.current().scrub(thread));
    return failure.json(members);
  }
}
