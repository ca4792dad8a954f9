package dev.rootcause.agent.internal;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The agent's end of {@link Hook}: an empty thread group, which every class loader can find. */
final class Mailbox extends ThreadGroup implements BiFunction<Integer, Object[], @Nullable Object> {
  /** From Java 19 a group's parent holds it weakly. */
  private static @Nullable Mailbox open;

  private static final ThreadLocal<Throwable[]> SHOWING = new ThreadLocal<>();

  private Mailbox() {
    super(Hook.systemGroup(), Hook.GROUP_NAME);
  }

  static synchronized void open() {
    open = open != null ? open : new Mailbox();
  }

  @Override
  public @Nullable Object apply(Integer question, Object[] given) {
    return switch (question) {
      case Hook.SHOWN -> SHOWING;
      case Hook.BEGIN -> LogCall.begin((Throwable) given[0]);
      case Hook.BLOCK_OF_CALL -> ((LogCall) given[0]).block;
      case Hook.BLOCK_OF_RECORD -> QueuedBlocks.ofRecord(given[0], (Throwable) given[1]);
      case Hook.BLOCK_OF_EVENT ->
          QueuedBlocks.ofEvent(
              (Throwable) given[0], (Long) given[1], (String) given[2], (Long) given[3]);
      default -> {
        tell(question, given);
        yield null;
      }
    };
  }

  private static void tell(int news, Object[] given) {
    switch (news) {
      case Hook.END -> ((LogCall) given[0]).end();
      case Hook.ADD_TO_PROXY -> ProxyField.addSuppressed(given[0], given[1]);
      case Hook.KEEP_FOR_RECORD -> QueuedBlocks.keepForRecord((LogCall) given[0], given[1]);
      case Hook.KEEP_FOR_EVENT -> QueuedBlocks.keepForEvent((LogCall) given[0]);
      case Hook.LIBRARY -> Libraries.add((Class<?>) given[0]);
      case Hook.SECOND_SDK -> Startup.warnOfSecondSdk();
      default -> throw new IllegalArgumentException("No question " + news);
    }
  }
}
