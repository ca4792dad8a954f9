package dev.rootcause.internal.file;

import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.output.Failure;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** All that has yet to go into one file. Every failure ends as a line, or in a count. */
final class Backlog implements Writer.Work {
  private static final long MAX_WEIGHT = 16 << 20;
  private static final long COUNT_MILLIS = 5_000;

  final Waiting waiting;
  private final Counts counts;
  private final Disk disk;
  private final LongSupplier millis;
  private final Queue<Line> lines = new ConcurrentLinkedQueue<>();
  private final AtomicLong weight = new AtomicLong();
  private volatile boolean isCreated;

  /** The writer's thread alone uses it. */
  private long lastCounts;

  Backlog(Disk disk, LongSupplier millis) {
    this.disk = disk;
    this.millis = millis;
    this.waiting = new Waiting(millis);
    this.counts = new Counts(millis);
    this.lastCounts = millis.getAsLong();
  }

  /** Takes a logged failure, on the application's thread. */
  void add(Line line) {
    if (counts.admits(line) && weight.get() < MAX_WEIGHT) {
      weight.addAndGet(line.failure().top().weight);
      lines.add(line);
    } else {
      counts.add(line, 1, line.time());
    }
  }

  /** Takes one that may yet be logged, on the application's thread. */
  void add(Throwable root, Thrown failure) {
    Thrown oldest = waiting.add(root, failure);
    if (oldest != null && !waiting.overflow(oldest, oldest.kind())) {
      counts.addUnknown(1, oldest.time);
    }
  }

  @Override
  public void round(boolean isLast) {
    if (!isCreated) {
      disk.create();
      isCreated = true;
    }
    for (Line line; (line = lines.poll()) != null; ) {
      weight.addAndGet(-line.failure().top().weight);
      write(line);
    }
    for (Thrown failure : waiting.takeDue(isLast)) {
      try {
        failure.asThen(() -> settle(failure));
      } catch (RuntimeException | Error outOfStackOrMemory) {
        counts.addUnknown(1 + failure.more, failure.time);
      }
      failure.end(Thrown.State.DONE);
    }
    if (isLast || millis.getAsLong() - lastCounts >= COUNT_MILLIS) {
      lastCounts = millis.getAsLong();
      counts.writeTo(disk::append);
    }
  }

  private void settle(Thrown failure) {
    Throwable exception = failure.outermost.get();
    if (exception == null) {
      counts.addUnknown(1 + failure.more, failure.time);
      return;
    }
    Line named = lineOf(failure, Failure.unlogged(exception, failure.around, Request.NAME));
    boolean hasLine = counts.admits(named);
    if (hasLine) {
      Failure whole = Failure.unlogged(exception, failure.around, Request.JSON);
      write(lineOf(failure, new Failure(whole.top(), named.failure().fingerprint(), null, null)));
    }
    long others = hasLine ? failure.more : failure.more + 1;
    if (others > 0) {
      counts.add(named, others, failure.lastTime);
    }
  }

  private static Line lineOf(Thrown thrown, Failure failure) {
    return new Line(failure, thrown.isPrinted, thrown.time, thrown.threadName);
  }

  private void write(Line line) {
    boolean isWritten = false;
    try {
      isWritten = disk.append(line.json());
    } catch (RuntimeException | Error outOfMemory) {
      // It is counted.
    }
    if (!isWritten) {
      counts.add(line, 1, line.time());
    }
  }

  @Override
  public boolean isDone() {
    return isCreated && lines.isEmpty() && waiting.isEmpty() && counts.isEmpty();
  }
}
