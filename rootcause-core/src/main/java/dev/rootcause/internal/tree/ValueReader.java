package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.door.sources.ValueSource;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.secrets.Variables;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.state.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;

/** Asks the agent for the values of a tree's exceptions, and redacts them together. */
final class ValueReader {
  private ValueReader() {}

  static IdentityHashMap<Node, List<ValueRow>> read(Node top, Request request, Config config) {
    IdentityHashMap<Node, List<ValueRow>> rows = new IdentityHashMap<>(4);
    if (!request.has(Request.Part.VALUES)
        || config.values() == Config.ValueMode.OFF
        || !Sources.hasValues()) {
      return rows;
    }
    List<Node> owners = new ArrayList<>();
    List<Throwable> exceptions = new ArrayList<>();
    collect(top, owners, exceptions);
    ValueSource.Answer answer = Sources.fromValues(source -> source.valuesOf(exceptions, request));
    if (answer != null) {
      Redactor redactor = answer.redacts() ? config.redactor().withDefaults() : config.redactor();
      List<List<ValueRow>> shown =
          Variables.redact(answer.rows(), redactor, config.values() == Config.ValueMode.MASKED);
      IdentityHashMap<Object, Object> done = new IdentityHashMap<>();
      for (int i = 0; i < shown.size(); i++) {
        rows.merge(
            owners.get(i),
            shown.get(i).stream().map(row -> row.with(usedFirst(row.variables(), done))).toList(),
            (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
      }
    }
    return rows;
  }

  /** Only now, for redaction reads the variables in the order in which they were declared. */
  private static Object[] usedFirst(Object[] members, IdentityHashMap<Object, Object> done) {
    int most = 0;
    for (int i = 0; i < members.length; i += 2) {
      most = Math.max(most, usesOf(members[i]));
    }
    Object[] sorted = new Object[members.length];
    int at = 0;
    for (int uses = most; uses >= 0; uses--) {
      for (int i = 0; i < members.length; i += 2) {
        if (usesOf(members[i]) == uses) {
          sorted[at++] = Copy.bare((String) members[i]);
          sorted[at++] = ordered(members[i + 1], done);
        }
      }
    }
    return sorted;
  }

  private static int usesOf(Object name) {
    return ((String) name).lastIndexOf(Copy.USED.charAt(0)) + 1;
  }

  /** An object that several frames share stays one object. */
  private static Object ordered(Object value, IdentityHashMap<Object, Object> done) {
    if (!(value instanceof Copy.Opened opened)) {
      return value;
    }
    Object known = done.get(value);
    if (known == null) {
      Object[] members = opened.members().clone();
      for (int i = 1; opened.isMap() && i < members.length; i += 2) {
        members[i] = ordered(members[i], done);
      }
      known = opened.with(opened.isMap() ? members : usedFirst(members, done));
      done.put(value, known);
    }
    return known;
  }

  private static void collect(Node node, List<Node> owners, List<Throwable> exceptions) {
    int causes = node.cause() == null ? 0 : 1;
    node.nodes.subList(0, causes).forEach(cause -> collect(cause, owners, exceptions));
    ReportState state = ReportAccess.stateOf(node.throwable());
    // What stands in for a collected report was never thrown, though that one may have been.
    if (!node.isRepeat() && (state == null || state.standInType == null)) {
      for (Throwable exception : node.exceptions()) {
        owners.add(node);
        exceptions.add(exception);
      }
    }
    node.nodes
        .subList(causes, node.nodes.size())
        .forEach(other -> collect(other, owners, exceptions));
  }

  /** An estimate of the heap that they hold. */
  static long weight(List<ValueRow> rows) {
    return rows.stream().mapToLong(row -> 64 + Values.weight(Arrays.asList(row.variables()))).sum();
  }
}
