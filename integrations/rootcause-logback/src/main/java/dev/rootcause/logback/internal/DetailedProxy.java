package dev.rootcause.logback.internal;

import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.LoggedFailure;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event's exception as encoders see it: with the block as the root cause's last suppressed
 * exception and no carrier, perhaps without frames, or as the tree alone. It extends the class
 * because appenders cast to it to reach the Throwable.
 */
final class DetailedProxy extends ThrowableProxy {

  /** Older versions always print the class name and the message as the first line. */
  private static final boolean CAN_OVERRIDE_FIRST_LINE = has("getOverridingMessage");

  private static final boolean KNOWS_CYCLES = has("isCyclic");

  private final ThrowableProxy original;
  private final LoggedFailure failure;
  private final @Nullable String tree;
  private final boolean folded;
  private final @Nullable IThrowableProxy cause;
  private final IThrowableProxy[] suppressed;

  DetailedProxy(ThrowableProxy original, LoggedFailure failure) {
    this(original, failure, true);
  }

  /** Takes whether it is the logged exception or one of its causes. */
  private DetailedProxy(ThrowableProxy original, LoggedFailure failure, boolean inChain) {
    // Threads would wait for one that they shared, since its methods are synchronized.
    super(new Nothing());
    this.original = original;
    this.failure = failure;
    this.folded = failure.isFolded();
    this.tree = folded ? null : failure.replacement();
    IThrowableProxy next = tree == null ? original.getCause() : null;
    boolean isRoot = !(next instanceof ThrowableProxy) || isCyclic(next);
    this.cause = inner(next, inChain && !isRoot);
    List<IThrowableProxy> all = new ArrayList<>();
    IThrowableProxy[] own = tree == null ? original.getSuppressed() : null;
    for (IThrowableProxy each : own == null ? new IThrowableProxy[0] : own) {
      if (!failure.absorbs(each.getClassName())) {
        all.add(inner(each, false));
      }
    }
    Throwable block =
        tree != null || !inChain || !isRoot
            ? null
            : folded ? failure.foldedBlock() : failure.block();
    if (block != null) {
      all.add(new ThrowableProxy(block));
    }
    this.suppressed = all.toArray(new IThrowableProxy[0]);
  }

  private @Nullable IThrowableProxy inner(@Nullable IThrowableProxy proxy, boolean inChain) {
    return proxy instanceof ThrowableProxy local
        ? new DetailedProxy(local, failure, inChain)
        : proxy;
  }

  private static boolean isCyclic(IThrowableProxy proxy) {
    return KNOWS_CYCLES && proxy.isCyclic();
  }

  private static boolean has(String method) {
    return Arrays.stream(IThrowableProxy.class.getMethods())
        .anyMatch(it -> it.getName().equals(method));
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
    return cause;
  }

  @Override
  public int getCommonFrames() {
    return folded ? 0 : original.getCommonFrames();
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
