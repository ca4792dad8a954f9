package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.FileDoor;
import dev.rootcause.internal.door.ReportDoor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What the recorder keeps for one thread. */
final class OfThread {
  /** Whether it is the one that writes the failure file, whose exceptions are our own. */
  final boolean isOurs = ReportDoor.nameOf(Thread.currentThread()).equals(FileDoor.THREAD);

  boolean busy;

  @Nullable WeakReference<Recording> last;

  /** What {@link Recorder#wants} has granted, for the call that follows it. */
  Budget.Grant granted = Budget.Grant.COMMON;
}
