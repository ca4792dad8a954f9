package dev.rootcause.internal.render;

import dev.rootcause.Report;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Limits;
import dev.rootcause.internal.ReportAccess;
import dev.rootcause.internal.ReportState;
import dev.rootcause.internal.Throwables;
import dev.rootcause.render.Style;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes one report's attachments as the message of its log carrier, decorated in ASCII. */
final class CarrierRenderer {
  static final String FIRST_LINE = "attached to this report";

  private static final String INDENT = "\n\t\t";

  /** How many exceptions beneath a report are read for its carrier. */
  private static final int MAX_BENEATH = 1_000;

  private CarrierRenderer() {}

  static CharSequence render(Report report, ReportState state, Limits limits) {
    AttachmentItems attachments =
        new AttachmentItems(Style.ASCII, limits, new StackLines(Style.ASCII, limits));
    List<Item> items = new ArrayList<>();
    List<Entry> ofPlain = new ArrayList<>();
    readBeneath(report, state, attachments, ofPlain);
    add(items, attachments, state.entries(), state.omittedEntries(), limits);
    add(items, attachments, ofPlain, 0, limits);
    if (state.omittedChildren() > 0) {
      String count = Text.count(state.omittedChildren(), "more failure");
      items.add(Item.line(Ink.FAINT, "... " + count + " omitted"));
    }
    StringBuilder out = new StringBuilder(FIRST_LINE);
    for (Item item : items) {
      out.append(INDENT).append(item.first().text());
      for (Item.Line line : item.rest()) {
        out.append(INDENT).append("  ").append(line.plain());
      }
    }
    return out;
  }

  /**
   * Gathers what the plain exceptions beneath cannot show for themselves, and marks as said the ids
   * that the next reports down will print: a logger prints every carrier of the tree.
   */
  private static void readBeneath(
      Report report, ReportState state, AttachmentItems attachments, List<Entry> ofPlain) {
    Set<Throwable> seen = Throwables.identitySet();
    seen.add(report);
    Deque<Throwable> pending = new ArrayDeque<>(Throwables.children(report));
    Set<Throwable> carried = Throwables.identitySet();
    carried.addAll(state.plainAttachments().keySet());
    while (!pending.isEmpty() && seen.size() <= MAX_BENEATH) {
      Throwable next = pending.remove();
      if (!seen.add(next)) {
        continue;
      }
      ReportState beneath = ReportAccess.stateOf(next);
      if (carried.contains(next)) {
        ofPlain.addAll(ReportState.entriesOfPlain(next, state));
      } else if (beneath != null && beneath.hasCarrier() && markIds(beneath, attachments)) {
        continue;
      }
      pending.addAll(Throwables.children(next));
    }
  }

  private static boolean markIds(ReportState beneath, AttachmentItems attachments) {
    boolean any = false;
    for (Entry entry : beneath.entries()) {
      Map.Entry<String, String> id = Sections.operationId(entry);
      attachments.addId(new ArrayList<>(), id);
      any |= id != null;
    }
    return any;
  }

  private static void add(
      List<Item> items, AttachmentItems attachments, List<Entry> all, long omitted, Limits limits) {
    List<Entry> printed = Entry.printed(all);
    printed.forEach(entry -> attachments.addId(items, Sections.operationId(entry)));
    List<Entry> kept = limits.keep(printed);
    attachments.addTo(items, kept, omitted + printed.size() - kept.size());
  }
}
