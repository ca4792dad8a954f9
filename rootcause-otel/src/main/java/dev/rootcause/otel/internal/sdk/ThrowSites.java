package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.internal.Bridge;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The spans where recorded exceptions were thrown, by exception identity and by request. The
 * innermost span ends first, so the first to have recorded an exception knows its site.
 */
final class ThrowSites {
  static final int MAX_EXCEPTIONS = 4_096;

  /** For one exception object that many requests throw. */
  private static final int MAX_REQUESTS = 256;

  private static final int MAX_CAUSES = 32;

  /** Guarded by itself, as are its values. No exception's method is called under the lock. */
  private final Map<Key, Sites> known = new Recent<>(MAX_EXCEPTIONS);

  private final ReferenceQueue<Throwable> collected = new ReferenceQueue<>();

  /** A null chain only says that the request has used the exception. */
  private static final class Sites {
    final Map<String, Object @Nullable []> chains = new Recent<>(MAX_REQUESTS);
  }

  void record(Throwable exception, SpanLink link) {
    String request = link.request();
    Object[] chain = null;
    boolean underReport = false;
    Throwable next = exception;
    for (int i = 0; next != null && i < MAX_CAUSES; i++, next = next.getCause()) {
      // A report has spans of its own, and this span is not where its causes were thrown.
      if (isReport(next)) {
        underReport = true;
        continue;
      }
      Object[] before = claim(next, request);
      if (!underReport && (before == null || link.isInside((String) before[Bridge.HEADER + 1]))) {
        chain = chain == null ? link.snapshot() : chain;
        synchronized (known) {
          sitesOf(next).chains.put(request, chain);
        }
      }
    }
  }

  private Object @Nullable [] claim(Throwable exception, String request) {
    synchronized (known) {
      for (Reference<?> gone; (gone = collected.poll()) != null; ) {
        known.remove((Key) gone);
      }
      return sitesOf(exception).chains.putIfAbsent(request, null);
    }
  }

  private Sites sitesOf(Throwable exception) {
    Sites sites = known.get(new Key(exception, null));
    if (sites == null) {
      sites = new Sites();
      known.put(new Key(exception, collected), sites);
    }
    return sites;
  }

  /** The site within this request. A site that a wrapper shares with its cause is the cause's. */
  Object @Nullable [] find(Throwable exception, String request) {
    Object[] chain = chainOf(exception, request);
    Throwable cause = chain == null ? null : exception.getCause();
    return cause != null && cause != exception && chainOf(cause, request) == chain ? null : chain;
  }

  /**
   * With no span to say which request is asking, a site is only given if nothing suggests that the
   * exception is reused.
   */
  Object @Nullable [] findOutsideSpans(Throwable exception, @Nullable String traceId) {
    String request;
    synchronized (known) {
      Sites sites = known.get(new Key(exception, null));
      if (sites == null || sites.chains.size() != 1) {
        return null;
      }
      request = sites.chains.keySet().iterator().next();
    }
    boolean otherTrace = traceId != null && !request.startsWith(traceId);
    return otherTrace || looksPreallocated(exception) ? null : find(exception, request);
  }

  private Object @Nullable [] chainOf(Throwable exception, String request) {
    synchronized (known) {
      Sites sites = known.get(new Key(exception, null));
      return sites == null ? null : sites.chains.get(request);
    }
  }

  /** Constants are made in a class initializer, and the JVM's own reused ones have no stack. */
  private static boolean looksPreallocated(Throwable exception) {
    StackTraceElement[] frames = exception.getStackTrace();
    return frames.length == 0
        || Stream.of(frames).anyMatch(f -> f.getMethodName().equals("<clinit>"));
  }

  /** By name, because the agent's class loader has no core. */
  private static boolean isReport(Throwable exception) {
    Class<?> type = exception.getClass();
    while (type != null && !type.getName().equals("dev.rootcause.Report")) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  private static final class Key extends WeakReference<Throwable> {
    private final int hash;

    Key(Throwable exception, @Nullable ReferenceQueue<Throwable> queue) {
      super(exception, queue);
      this.hash = System.identityHashCode(exception);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Throwable exception = get();
      return this == other
          || (exception != null && other instanceof Key key && key.refersTo(exception));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** Keeps the entries used most recently. */
  @SuppressWarnings("serial")
  private static final class Recent<K, V extends @Nullable Object> extends LinkedHashMap<K, V> {
    private final int capacity;

    Recent(int capacity) {
      super(2, 0.75f, true);
      this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
      return size() > capacity;
    }
  }
}
