package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.text.Sha256;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The two strict modes for values that have been redacted: only allowed names show, and text prints
 * as its length and a keyed hash.
 */
public final class Masks {
  private static final int HASH_BYTES = 4;
  private static final AtomicReference<byte @Nullable []> KEY = new AtomicReference<>();

  private final Redactor redactor;
  private final boolean masks;
  private final boolean hasAllowList;

  /** The groups that have no mark in them. Frame after frame has the same ones. */
  private final Set<Value> plain = Collections.newSetFromMap(new IdentityHashMap<>());

  Masks(Redactor redactor, boolean masks) {
    this.redactor = redactor;
    this.masks = masks;
    this.hasAllowList = redactor.hasAllowList();
  }

  /** Draws the key, which never leaves the process. */
  public static void prepare() {
    if (KEY.get() != null) {
      return;
    }
    byte[] key = new byte[32];
    // SecureRandom would fix the security providers' settings before the application has made them.
    try (DataInputStream random = new DataInputStream(new FileInputStream("/dev/urandom"))) {
      random.readFully(key);
    } catch (IOException | SecurityException notUnix) {
      new SecureRandom().nextBytes(key);
    }
    KEY.compareAndSet(null, key);
  }

  ValueRow row(ValueRow row) {
    if (row instanceof ValueRow.Thrown thrown) {
      return masks ? new ValueRow.Thrown(thrown.text(), "") : row;
    }
    if (!masks && !hasAllowList && !hasUnnamed(row.variables())) {
      return row;
    }
    List<Variable> all = new ArrayList<>(row.variables());
    all.replaceAll(
        each ->
            each.with(
                Objects.requireNonNullElse(
                    value(VariableNames.keyOf(each, "", false), each, !masks), Value.HIDDEN)));
    return row.with(all);
  }

  /** Null if nothing in it is allowed. */
  private @Nullable Value value(String key, Variable variable, boolean outerIsOpen) {
    boolean isOpen =
        (outerIsOpen && variable.privacy() == Variable.Privacy.USUAL) || redactor.shows(key);
    Value value = variable.value();
    if (value instanceof Value.Group group) {

      List<Variable> kept = members(key, group, isOpen);
      return kept.isEmpty() && redactor.isUnlisted(key) ? null : group.with(kept);
    }
    if (hasAllowList && redactor.isUnlisted(key)) {
      return null;
    }
    if (isOpen) {
      // The list reaches into the query of a URL.
      return hasAllowList && value instanceof Value.Text whole
          ? new Value.Text(redactor.scrub(key, whole.text()))
          : value;
    }
    return masked(value);
  }

  private boolean hasUnnamed(List<Variable> members) {
    for (Variable member : members) {
      if (member.privacy() != Variable.Privacy.USUAL
          || (member.value() instanceof Value.Group inner
              && !plain.contains(inner)
              && hasUnnamed(inner.members()))) {
        return true;
      }
      if (member.value() instanceof Value.Group) {
        plain.add(member.value());
      }
    }
    return false;
  }

  private List<Variable> members(String outer, Value.Group group, boolean isOpen) {
    List<Variable> kept = new ArrayList<>();
    for (Variable member : group.members()) {
      String name = member.name();
      Value value = value(VariableNames.keyOf(member, outer, group.isMap()), member, isOpen);
      boolean masksKey =
          group.shape() == Value.Shape.MAP && !isOpen && !redactor.shows(name) && !isMask(name);
      if (value != null) {
        kept.add((masksKey ? member.named(mask(name, name.length())) : member).with(value));
      }
    }
    return kept;
  }

  private static Value masked(Value value) {
    String text = Texts.of(value);
    if (text == null
        || text.isEmpty()
        || (value instanceof Value.Scalar scalar && scalar.value() instanceof Number)) {
      return value;
    }
    if (text.contains(Secrets.HIDDEN)) {
      return Value.HIDDEN;
    }
    int length = text.length();
    if (value instanceof Value.Start start) {
      length = start.length();
    } else if (value instanceof Value.Window window) {
      length = window.length();
    }
    return new Value.Summary(mask(text, length));
  }

  /** The agent may have masked it already. */
  private static boolean isMask(String name) {
    return name.matches("\\[\\d+ chars? #\\p{XDigit}{8}]");
  }

  private static String mask(String text, int length) {
    prepare();
    byte[] hash =
        Sha256.keyed(Objects.requireNonNull(KEY.get()), text.getBytes(StandardCharsets.UTF_8));
    return "["
        + length
        + (length == 1 ? " char #" : " chars #")
        + HexFormat.of().formatHex(hash, 0, HASH_BYTES)
        + "]";
  }
}
