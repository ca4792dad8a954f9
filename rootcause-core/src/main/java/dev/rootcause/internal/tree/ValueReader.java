package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Caught;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.ValueSource;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.secrets.Texts;
import dev.rootcause.internal.secrets.Variables;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the agent for the values of a tree's exceptions, and redacts them together. */
final class ValueReader {
  private ValueReader() {}

  /** What a log entry is to list. */
  static Caught caught(Request request, Config config) {
    boolean isWanted =
        request.usesUp()
            && request.has(Request.Part.ENTRY)
            && config.showsCaught()
            && config.logs() != Config.Logs.OFF
            && config.values() != Config.ValueMode.OFF;
    Caught known = isWanted ? Sources.fromValues(ValueSource::caught) : null;
    return known != null ? known : Caught.NONE;
  }

  static List<StackTraceElement> passedBy(Throwable stackless) {
    List<StackTraceElement> known = Sources.fromValues(source -> source.passedBy(stackless));
    return known != null ? known : List.of();
  }

  static IdentityHashMap<Node, List<ValueRow>> read(
      Node top, List<Node.Caught> caught, Request request, Config config) {
    IdentityHashMap<Node, List<ValueRow>> rows = new IdentityHashMap<>(4);
    boolean isUnlogged = request.has(Request.Part.UNLOGGED);
    if (!request.has(Request.Part.VALUES)
        || config.values() == Config.ValueMode.OFF
        || !(Sources.hasValues() || isUnlogged)) {
      return rows;
    }
    List<Node> owners = new ArrayList<>();
    List<Throwable> exceptions = new ArrayList<>();
    collect(top, owners, exceptions);
    int logged = isUnlogged ? 0 : exceptions.size();
    caught.forEach(each -> collect(each.node(), owners, exceptions));
    ValueSource.Answer answer =
        Sources.hasValues()
            ? Sources.fromValues(
                source -> source.valuesOf(exceptions, exceptions.size() - logged, request))
            : messagesOf(exceptions);
    if (answer != null) {
      List<List<ValueRow>> given = new ArrayList<>(answer.rows());
      for (int i = logged; i < given.size(); i++) {
        given.set(
            i, formatted(given.get(i), config.exceptionFormatters().apply(exceptions.get(i))));
      }
      Redactor redactor = answer.redacts() ? config.redactor().withDefaults() : config.redactor();
      List<List<ValueRow>> shown =
          Variables.redact(given, redactor, config.values() == Config.ValueMode.MASKED);
      IdentityHashMap<Value, Value> done = new IdentityHashMap<>();
      for (int i = 0; i < shown.size(); i++) {
        List<ValueRow> ofOwner = rows.computeIfAbsent(owners.get(i), any -> new ArrayList<>());
        shown.get(i).forEach(row -> ofOwner.add(row.with(usedFirst(row.variables(), done))));
      }
    }
    return rows;
  }

  /** A formatter of the user's may be there to keep the exception's own message out of sight. */
  private static List<ValueRow> formatted(List<ValueRow> rows, @Nullable String message) {
    if (message == null) {
      return rows;
    }
    List<ValueRow> all = new ArrayList<>();
    Variable.Privacy privacy = Variable.Privacy.USUAL;
    for (ValueRow row : rows) {
      if (row instanceof ValueRow.Message) {
        privacy = row.variables().get(0).privacy();
      } else {
        all.add(row);
      }
    }
    all.add(ValueRow.Message.of(message, privacy));
    return all;
  }

  /** Without the agent, their messages are the only values that unlogged exceptions have. */
  private static ValueSource.Answer messagesOf(List<Throwable> exceptions) {
    List<List<ValueRow>> rows = new ArrayList<>();
    for (Throwable exception : exceptions) {
      String message = Throwables.message(exception);
      rows.add(
          message == null
              ? List.of()
              : List.of(ValueRow.Message.of(message, Variable.Privacy.USUAL)));
    }
    return new ValueSource.Answer(rows, false);
  }

  /** Only now, for redaction reads the variables in the order in which they were declared. */
  private static List<Variable> usedFirst(
      List<Variable> members, IdentityHashMap<Value, Value> done) {
    List<Variable> sorted = new ArrayList<>(members.size());
    int items = 0;
    int used = 0;
    for (Variable member : members) {
      Variable ordered = member.with(ordered(member.value(), done));
      if (member.isUsed() && member.name().endsWith("]")) {
        sorted.add(items++, ordered);
        used++;
      } else {
        sorted.add(member.isUsed() ? used++ : sorted.size(), ordered);
      }
    }
    return sorted;
  }

  /** An object that several frames share stays one object. */
  private static Value ordered(Value value, IdentityHashMap<Value, Value> done) {
    if (!(value instanceof Value.Group group)) {
      return value;
    }
    Value known = done.get(value);
    if (known == null) {
      known = group.with(usedFirst(group.members(), done));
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
    Set<Value> counted = Collections.newSetFromMap(new IdentityHashMap<>(8));
    long weight = 0;
    for (ValueRow row : rows) {
      weight += 64 + weightOf(row.variables(), counted);
    }
    return weight;
  }

  private static long weightOf(List<Variable> variables, Set<Value> counted) {
    long weight = 0;
    for (Variable each : variables) {
      weight += 64 + Texts.lengthOf(each.value());
      if (each.value() instanceof Value.Group group && counted.add(group)) {
        weight += weightOf(group.members(), counted);
      }
    }
    return weight;
  }
}
