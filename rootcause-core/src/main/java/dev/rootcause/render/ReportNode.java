package dev.rootcause.render;

import dev.rootcause.Attachment;
import dev.rootcause.Limit;
import dev.rootcause.Reports;
import dev.rootcause.internal.tree.Node;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One exception in the tree that {@link Reports#tree} gives, report or not. The tree is finite and
 * within the {@link Limit}s, and reading it never throws.
 */
public sealed interface ReportNode permits Node {
  /** The original object. */
  Throwable throwable();

  /** The exception's class name. */
  String type();

  /** The message, or what an exception formatter made of it, cut to length but not escaped. */
  Optional<String> message();

  /** The innermost frame. */
  Optional<StackTraceElement> location();

  /** All frames, innermost first. */
  List<StackTraceElement> frames();

  /** The name of the thread that created a report. Plain exceptions do not know it. */
  Optional<String> thread();

  /** When a report was created. Plain exceptions do not know it. */
  Optional<Instant> time();

  /** The attachments that print, in the order attached. */
  List<Attachment> attachments();

  /** Under the agent, the variables of its frames, innermost first. Otherwise it is empty. */
  default List<FrameValues> values() {
    return List.of();
  }

  /**
   * What a reader must know of the {@link #values}: that they are from another thread or an earlier
   * time, or why some are missing. Print these lines wherever you print those.
   */
  default List<String> valueNotes() {
    return List.of();
  }

  /** The cause or a collection's failures, then the suppressed exceptions. */
  List<ReportNode> children();

  /** Whether the parent holds this as a suppressed exception, and not as a reason for failing. */
  boolean isSuppressed();

  /** Whether this exception stands earlier in the tree. Its frames and children are only there. */
  boolean isRepeat();

  /** Whether this is a repeat of one of its own ancestors. */
  boolean isCycle();

  /** How many attachments a limit left out. */
  long omittedAttachments();

  /** How many children a limit left out. */
  long omittedChildren();

  /** How many levels a limit left out between this node and its first child. */
  long omittedCauses();
}
