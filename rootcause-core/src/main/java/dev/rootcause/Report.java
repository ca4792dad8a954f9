package dev.rootcause;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.AgentEntrance;
import dev.rootcause.internal.file.FailureFile;
import dev.rootcause.internal.serial.SerialForm;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An exception that carries attachments and remembers where, when and on which thread it was made.
 *
 * <pre>{@code
 * try {
 *   return stock.count(sku);
 * } catch (SQLException e) {
 *   throw new Report("Stock lookup failed", e).attach("sku", sku);
 * }
 * }</pre>
 *
 * <p>Subclass it for typed errors. Reports are thread-safe, and no method here throws on null.
 * {@link #getMessage} and {@link #toString} never hold an attachment: loggers get those from one
 * suppressed exception that the report adds to itself.
 */
// There is no Report() or Report(Throwable): ForkJoinTask would call it by reflection to copy a
// failure, and run the hooks again on the wrong thread.
@SuppressWarnings({"exports", "this-escape"})
public class Report extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  static {
    ReportAccess.register(new Access());
  }

  private transient ReportState state;

  /** Creates a report with nothing beneath it, and runs the creation hooks. */
  public Report(@Nullable String message) {
    this(message, List.of(), Origin.CONSTRUCTOR);
  }

  /** Creates a report above {@code cause}, which is left unchanged, and runs the creation hooks. */
  public Report(@Nullable String message, @Nullable Throwable cause) {
    this(message, cause == null ? List.of() : List.of(cause), Origin.CONSTRUCTOR);
    if (cause == null) {
      add(Entry.of("cause", null));
    }
  }

  Report(@Nullable String message, List<Throwable> children, Origin origin) {
    super(message);
    state = new ReportState(children.size(), origin.omittedChildren());
    adopt(children);
    try {
      AgentEntrance.open();
      Creation creation = new Creation(this, message, children);
      List<StackTraceElement> stack = origin.stack();
      if (stack != null) {
        super.setStackTrace(stack.toArray(new StackTraceElement[0]));
      } else if (!creation.wantsStack()) {
        super.setStackTrace(Frames.creator());
      } else {
        // The JVM leaves out this call and the constructors only if nothing lies between them.
        fillInStackTrace();
        if (origin.isFactory()) {
          super.setStackTrace(Frames.withoutOurs(super.getStackTrace()));
        }
      }
      creation.finish(origin.notes());
    } catch (Throwable outOfStackOrMemory) {
      // A bare report still delivers the message and the cause.
    }
  }

  private Report(@Nullable String message, ReportState state) {
    super(message);
    this.state = state;
  }

  private void adopt(List<Throwable> children) {
    for (int i = 0; i < children.size(); i++) {
      if (i == 0) {
        super.initCause(children.get(i));
      } else {
        addSuppressed(children.get(i));
      }
    }
  }

  /**
   * Adds an object, which prints on a line of its own and which {@link #find} can return. See
   * {@link Attachment} for notes, suggestions, and lazy or hidden values.
   *
   * @return this report
   */
  public Report attach(@Nullable Object value) {
    add(Entry.of(null, value));
    return this;
  }

  /**
   * Adds an object that prints as {@code key: value}. If the key names a secret, {@link Redaction}
   * replaces the value here and now.
   *
   * @return this report
   */
  public Report attach(@Nullable String key, @Nullable Object value) {
    add(Entry.of(String.valueOf(key), value));
    return this;
  }

  /** Returns a new report that says what was being done, with this one beneath it. */
  public Report context(@Nullable String message) {
    return new Report(message, List.of(this), Origin.FACTORY);
  }

  /**
   * Names another frame as this report's location, and drops the frames inside it. A helper that
   * builds reports blames its caller with {@code at(StackTrace.caller())}.
   *
   * @return this report
   */
  public Report at(@Nullable StackTraceElement location) {
    if (location != null) {
      super.setStackTrace(Frames.startingAt(location, super.getStackTrace()));
    }
    return this;
  }

  /** The nearest attachment or exception of this type, as {@link Reports#find} gives it. */
  public <T> Optional<T> find(Class<T> type) {
    return Reports.find(this, type);
  }

  /** This report and everything beneath it as a tree, as {@link Reports#render} gives it. */
  public String render() {
    return Reports.render(this);
  }

  @Override
  public @Nullable String getMessage() {
    // Whatever prints an exception reads its message. So does a wrapper that nobody may ever print.
    if (state != null
        && state.isWatched()
        && !Frames.isWrapperReading()
        && !Frames.isLibraryReading()) {
      state.markSeen();
    }
    FailureFile.read(this);
    return super.getMessage();
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The super call takes the lock.
  public Throwable fillInStackTrace() {
    // Throwable's constructor calls this before ours has decided whether a stack is worth its cost.
    return state == null ? this : super.fillInStackTrace();
  }

  @Override
  public void printStackTrace(PrintStream out) {
    print(out, out::println);
  }

  @Override
  public void printStackTrace(PrintWriter out) {
    print(out, out::println);
  }

  /** The JDK would call each attachment's {@code toString()} while it holds the stream's lock. */
  @SuppressWarnings("SystemOut")
  private void print(Object stream, Consumer<Object> println) {
    List<String> lines = new ArrayList<>();
    super.printStackTrace(
        new PrintWriter(java.io.Writer.nullWriter()) {
          @Override
          public void println(@Nullable Object line) {
            lines.add(String.valueOf(line));
          }
        });
    synchronized (stream) {
      lines.forEach(println);
    }
    if (stream == System.err || stream == System.out) {
      FailureFile.printed(this);
    }
  }

  /** Mocking and JSON libraries make objects without calling a constructor. */
  ReportState state() {
    if (state == null) {
      synchronized (this) {
        state = state != null ? state : new ReportState(0, 0);
      }
    }
    return state;
  }

  void add(Entry entry) {
    state().add(entry);
    if (entry.isPrinted()) {
      carry();
    }
  }

  /** Adds the log carrier, once, when there is first something for it to say. */
  void carry() {
    if (Config.current().logCarrier() && state.claimCarrier()) {
      addSuppressed(new ReportDetails(this));
    }
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.write(state(), out);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    state = SerialForm.read(in);
  }

  private static final class Access extends ReportAccess {
    @Override
    protected @Nullable ReportState state(Report report) {
      return report.state;
    }

    @Override
    public Report standIn(@Nullable String message, List<Throwable> children, ReportState state) {
      Report report = new Report(message, state);
      report.adopt(children);
      if (state.hasCarrier()) {
        report.addSuppressed(new ReportDetails(report));
      }
      return report;
    }

    @Override
    public Throwable block(String text) {
      return new ReportDetails(text);
    }
  }
}
