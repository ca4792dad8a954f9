package dev.rootcause.internal.door;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Redaction;
import dev.rootcause.internal.door.sources.Crossing;
import dev.rootcause.internal.door.sources.FactSource;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.ValueSource;
import dev.rootcause.internal.file.FailureFile;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.output.Occurrences;
import dev.rootcause.internal.output.Outputs;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one way between an application's library and the agent. The library knocks on first use. Each
 * side then has a function of the other's, whose argument is the name of a call and its arguments.
 * Only the JDK's types cross, so the two may be of different releases, or relocated.
 */
public final class AgentEntrance implements Function<Object[], @Nullable Object> {
  /** The agent holds it weakly. */
  private static final AgentEntrance LIBRARY = new AgentEntrance();

  private static volatile boolean knocked;

  private static volatile @Nullable Function<Object[], @Nullable Object> ofAgent;

  private AgentEntrance() {}

  /** Whether the agent is writing this thread's entry for the exception. */
  static boolean isLogging(Throwable logged) {
    Function<Object[], @Nullable Object> agent = ofAgent;
    return agent != null && Boolean.TRUE.equals(agent.apply(new Object[] {"isLogging", logged}));
  }

  /** It takes no lock, and may run twice. Never throws. */
  @SuppressWarnings("unchecked")
  public static void open() {
    if (knocked) {
      return;
    }
    try {
      Object answer = System.getProperty("rootcause.agent") == null ? null : knock();
      if (answer instanceof Function<?, ?> agent) {
        borrowFrom((Function<Object[], @Nullable Object>) agent);
      }
      knocked = true;
      if (answer instanceof String refusal) {
        Warnings.once("entrance", refusal, null);
      }
    } catch (Throwable outOfStackOrMemory) {
      // The next use tries again.
    }
  }

  @SuppressWarnings("unchecked")
  private static @Nullable Object knock() throws IllegalAccessException {
    try {
      Object entrance =
          Class.forName("java.lang.RootcauseGateway", true, null).getField("entrance").get(null);
      return ((BiFunction<Integer, Object, @Nullable Object>) entrance)
          .apply(Crossing.VERSION, LIBRARY);
    } catch (ClassNotFoundException withoutValues) {
      return null;
    } catch (NoSuchFieldException older) {
      return "rootcause-agent is older than the application's Rootcause, so failures show no values. Upgrade the agent.";
    }
  }

  @SuppressWarnings("unchecked")
  private static void borrowFrom(Function<Object[], @Nullable Object> agent) {
    ofAgent = agent;
    // A library may load late, and must not take what has been logged by then for new.
    Occurrences.counter =
        print -> (Object[]) requireNonNull(agent.apply(new Object[] {"count", print}));
    if (agent.apply(new Object[] {"values"}) instanceof Function<?, ?> values) {
      Sources.useValues(
          Crossing.borrow(ValueSource.class, (Function<Object[], @Nullable Object>) values));
    }
    if (agent.apply(new Object[] {"spans"}) instanceof Function<?, ?> spans
        && Sources.tracing() == null) {
      Sources.useSpans(
          Crossing.borrow(FactSource.class, (Function<Object[], @Nullable Object>) spans));
    }
  }

  @Override
  public @Nullable Object apply(Object[] call) {
    return switch ((String) call[0]) {
      case "capture" -> LoggedFailure.captureForAgent((Throwable) call[1], true);
      case "captureCaught" -> LoggedFailure.captureCaught();
      case "fingerprint" -> Outputs.fingerprint((Throwable) call[1]);
      case "hasFile" -> FailureFile.isOn();
      case "thrown" -> {
        FailureFile.thrown((Throwable) call[1], (String) call[2], call[3]);
        yield true;
      }
      case "traceId" -> SourceDoor.traceId();
      case "redact" -> Redaction.current().apply((String) call[1], call[2]);
      default -> null;
    };
  }
}
