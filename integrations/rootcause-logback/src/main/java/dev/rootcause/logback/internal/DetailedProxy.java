package dev.rootcause.logback.internal;

import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.LoggedFailure;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event's exception as encoders see it: with the block as one more suppressed exception, perhaps
 * without frames, or as the tree alone. It extends the class because appenders cast to it to reach
 * the Throwable.
 */
final class DetailedProxy extends ThrowableProxy {

  /** Older versions always print the class name and the message as the first line. */
  private static final boolean CAN_OVERRIDE_FIRST_LINE =
      Arrays.stream(IThrowableProxy.class.getMethods())
          .anyMatch(method -> method.getName().equals("getOverridingMessage"));

  private final ThrowableProxy original;
  private final LoggedFailure failure;
  private final @Nullable String tree;
  private final boolean folded;
  private final IThrowableProxy[] suppressed;

  DetailedProxy(ThrowableProxy original, LoggedFailure failure) {
    this(original, failure, failure.isFolded());
  }

  private DetailedProxy(ThrowableProxy original, LoggedFailure failure, boolean folded) {
    super(new Nothing());
    this.original = original;
    this.failure = failure;
    this.folded = folded;
    this.tree = folded ? null : failure.replacement();
    IThrowableProxy[] own =
        Objects.requireNonNullElse(original.getSuppressed(), new IThrowableProxy[0]);
    if (folded) {
      suppressed =
          plus(
              Stream.of(own).map(this::inner).toArray(IThrowableProxy[]::new),
              failure.foldedBlock());
    } else {
      suppressed = tree == null ? plus(own, failure.block()) : new ThrowableProxy[0];
    }
  }

  private @Nullable IThrowableProxy inner(@Nullable IThrowableProxy proxy) {
    return folded && proxy instanceof ThrowableProxy local
        ? new DetailedProxy(local, LoggedFailure.NOTHING, true)
        : proxy;
  }

  private static IThrowableProxy[] plus(IThrowableProxy[] own, @Nullable Throwable block) {
    if (block == null) {
      return own;
    }
    IThrowableProxy[] all = Arrays.copyOf(own, own.length + 1, IThrowableProxy[].class);
    all[own.length] = new ThrowableProxy(block);
    return all;
  }

  LoggedFailure failure() {
    return failure;
  }

  @Override
  public Throwable getThrowable() {
    LogbackDoor.LAST_READ.set(new WeakReference<>(failure));
    return original.getThrowable();
  }

  @Override
  public String getClassName() {
    return original.getClassName();
  }

  @Override
  public @Nullable String getMessage() {
    return tree == null || CAN_OVERRIDE_FIRST_LINE
        ? original.getMessage()
        : System.lineSeparator() + tree;
  }

  @Override
  public @Nullable String getOverridingMessage() {
    return tree == null ? original.getOverridingMessage() : tree;
  }

  @Override
  public StackTraceElementProxy[] getStackTraceElementProxyArray() {
    return tree == null && !folded
        ? original.getStackTraceElementProxyArray()
        : new StackTraceElementProxy[0];
  }

  @Override
  public @Nullable IThrowableProxy getCause() {
    return tree == null ? inner(original.getCause()) : null;
  }

  @Override
  public IThrowableProxy[] getSuppressed() {
    return suppressed;
  }

  @Override
  public boolean isCyclic() {
    return original.isCyclic();
  }

  @Override
  public void calculatePackagingData() {
    original.calculatePackagingData();
  }

  @Override
  public void fullDump() {
    original.fullDump();
  }

  /** Gives the superclass's constructor no frames to copy. */
  private static final class Nothing extends RuntimeException {
    private static final long serialVersionUID = 1;

    Nothing() {
      super(null, null, false, false);
    }
  }
}
