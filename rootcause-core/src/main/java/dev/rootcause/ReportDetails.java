package dev.rootcause;

import dev.rootcause.internal.render.Rendering;
import java.io.Serial;

/**
 * The log carrier: a suppressed exception whose message is its report's attachments. No other part
 * of an exception is shown by every logger.
 *
 * <p>Error trackers group by its class, first line and frame, so those never vary. Its name is part
 * of the serialized form.
 */
final class ReportDetails extends Throwable {
  @Serial private static final long serialVersionUID = 1;

  private final Report report;

  ReportDetails(Report report) {
    super(null, null, false, false);
    this.report = report;
  }

  @Override
  public String getMessage() {
    return Rendering.carrier(report);
  }

  @Override
  public StackTraceElement[] getStackTrace() {
    return new StackTraceElement[] {
      new StackTraceElement("dev.rootcause.Report", "attach", null, -1)
    };
  }
}
