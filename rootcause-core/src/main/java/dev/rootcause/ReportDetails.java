package dev.rootcause;

import dev.rootcause.internal.output.Outputs;
import dev.rootcause.internal.stack.UntrustedPrinters;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * A suppressed exception whose message is a block of context. No other part of an exception is
 * shown by every logger. A report holds one as its carrier; one with a fixed text is only ever
 * handed to a logger.
 *
 * <p>Error trackers group by its class, first two lines and frame, so only ids vary there. Its name
 * is part of the serialized form.
 */
@SuppressWarnings("OverrideThrowableToString")
final class ReportDetails extends Throwable {
  @Serial private static final long serialVersionUID = 1;

  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {
    new ObjectStreamField("report", Report.class)
  };

  /** Transient, because libraries that walk fields would follow it round and round. */
  private transient @Nullable Report report;

  ReportDetails(Report report) {
    super(null, null, false, false);
    this.report = report;
  }

  /** Also for JSON libraries, which read a carrier back as an empty one. */
  ReportDetails(@Nullable String text) {
    super(text, null, false, false);
    this.report = null;
  }

  /** Transient, so that Jackson leaves it out when it writes a report as a bean. */
  @Override
  @java.beans.Transient
  public @Nullable String getMessage() {
    return report == null ? super.getMessage() : Outputs.carrier(report);
  }

  @Override
  @java.beans.Transient
  public @Nullable String getLocalizedMessage() {
    return getMessage();
  }

  /** This is what {@code printStackTrace} calls. */
  @Override
  public String toString() {
    return report != null && UntrustedPrinters.isCalling()
        ? getClass().getName()
        : super.toString();
  }

  @Override
  public StackTraceElement[] getStackTrace() {
    return report == null
        ? new StackTraceElement[0]
        : new StackTraceElement[] {
          new StackTraceElement("dev.rootcause.Report", "attach", null, -1)
        };
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.putFields().put("report", report);
    out.writeFields();
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    report = (Report) in.readFields().get("report", null);
  }
}
