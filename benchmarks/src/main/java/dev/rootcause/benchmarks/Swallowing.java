package dev.rootcause.benchmarks;

import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** An application that catches exceptions and logs none. */
final class Swallowing {
  private static final int STACKS = 20;

  private final JsonMapper mapper = new JsonMapper();
  private int turn;

  /** It is for control flow. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  Object of(String work) {
    try {
      return switch (work) {
        case "jackson" -> readBadJson(turn++ % STACKS);
        case "jdk" -> Integer.parseInt(work);
        default -> stop(work, STACKS / 2);
      };
    } catch (JacksonException | NumberFormatException | Stop e) {
      return e;
    }
  }

  private Object readBadJson(int depth) {
    return depth > 0
        ? readBadJson(depth - 1)
        : mapper.readValue("{\"id\":[]}", TwentyFrames.Order.class);
  }

  private Object stop(String work, int depth) {
    if (depth == 0) {
      throw new Stop();
    }
    return depth < 0 ? work : stop(work, depth - 1);
  }
}
