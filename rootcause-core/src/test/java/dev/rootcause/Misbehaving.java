package dev.rootcause;

import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Exceptions and attachments that do what they should not. */
@SuppressWarnings({
  "UnsynchronizedOverridesSynchronized",
  "OverrideThrowableToString",
  "ToStringReturnsNull",
  "InfiniteRecursion"
})
final class Misbehaving {
  private Misbehaving() {}

  static final class Throwing extends RuntimeException {
    @Override
    public String getMessage() {
      throw new Throwing();
    }

    @Override
    public Throwable getCause() {
      throw new Throwing();
    }

    @Override
    public StackTraceElement[] getStackTrace() {
      throw new OutOfMemoryError();
    }

    @Override
    public String toString() {
      throw new Throwing();
    }
  }

  static final class Recursing extends RuntimeException {
    @Override
    public String getMessage() {
      return getMessage() + "!";
    }

    @Override
    public Throwable getCause() {
      return getCause();
    }

    @Override
    public String toString() {
      return toString() + "!";
    }
  }

  static final class Nulls extends RuntimeException {
    @Override
    public StackTraceElement[] getStackTrace() {
      return null;
    }

    @Override
    public Throwable getCause() {
      return this;
    }

    @Override
    public String toString() {
      return null;
    }
  }

  static final class SelfRendering extends Report {
    SelfRendering() {
      super("self");
    }

    @Override
    public String getMessage() {
      return render() + Reports.toJson(this);
    }
  }

  static final class Endless extends RuntimeException {
    Endless() {
      super("endless", null, false, false);
    }

    @Override
    public Throwable getCause() {
      return new Endless();
    }
  }

  static final class BrokenSection implements Section {
    @Override
    public String title() {
      return null;
    }

    @Override
    public List<String> lines(boolean withValues) {
      return Arrays.asList("a\nb", null);
    }

    @Override
    public Object data() {
      throw new Throwing();
    }

    @Override
    public Map<String, String> ids() {
      return null;
    }

    @Override
    public boolean isEmpty() {
      throw new Throwing();
    }
  }

  /** Stands for a span trace, which core does not know. */
  record Traced(String id, List<String> text) implements Section {
    @Override
    public String title() {
      return "Spans";
    }

    @Override
    public List<String> lines(boolean withValues) {
      return text;
    }

    @Override
    public Map<String, String> ids() {
      return Map.of("trace_id", id);
    }
  }

  static Throwable exception(int which) {
    return switch (which % 4) {
      case 0 -> new Throwing();
      case 1 -> new Recursing();
      case 2 -> new Nulls();
      default -> new SelfRendering();
    };
  }

  static Object attachment(int which, Report owner) {
    return switch (which % 8) {
      case 0 -> new BrokenSection();
      case 1 ->
          Attachment.lazy(
              () -> {
                throw new Throwing();
              });
      case 2 -> Attachment.lazy(owner::render);
      case 3 -> Collections.nCopies(Integer.MAX_VALUE, Collections.nCopies(Integer.MAX_VALUE, ""));
      case 4 -> {
        List<Object> self = new ArrayList<>();
        self.add(List.of(self, self));
        yield self;
      }
      default -> exception(which);
    };
  }
}
