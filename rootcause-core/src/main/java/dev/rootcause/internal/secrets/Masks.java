package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Copy.Opened;
import dev.rootcause.internal.door.sources.Copy.Word;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.text.Sha256;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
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

  private Masks(Redactor redactor, boolean masks) {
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

  static List<List<ValueRow>> apply(List<List<ValueRow>> rows, Redactor redactor, boolean masks) {
    Masks all = new Masks(redactor, masks);
    return rows.stream().map(ofOne -> ofOne.stream().map(all::row).toList()).toList();
  }

  private ValueRow row(ValueRow row) {
    if (row instanceof ValueRow.Thrown thrown) {
      return masks ? new ValueRow.Thrown(thrown.text(), "") : row;
    }
    Object[] all = row.variables().clone();
    for (int i = 0; i < all.length; i += 2) {
      boolean isOpen = !masks && !((String) all[i]).contains(Copy.NAMELESS);
      if (isOpen && !hasAllowList) {
        continue;
      }
      all[i + 1] =
          Objects.requireNonNullElse(
              value(Variables.keyOf((String) all[i]), all[i + 1], isOpen), Variables.HIDDEN);
    }
    return row.with(all);
  }

  /** Null if nothing in it is allowed. */
  private @Nullable Object value(String key, Object value, boolean outerIsOpen) {
    boolean isOpen = outerIsOpen || redactor.shows(key);
    if (value instanceof Opened opened) {
      // The fields of a nameless object have names.
      List<Object> kept =
          members(key, opened, isOpen || (!masks && opened.shape() == Opened.Shape.OBJECT));
      int dropped = (opened.members().length - kept.size()) / 2;
      return kept.isEmpty() && redactor.isUnlisted(key)
          ? null
          : new Opened(opened.shape(), opened.type(), kept.toArray(), opened.omitted() + dropped);
    }
    if (redactor.isUnlisted(key)) {
      return null;
    }
    String text = value instanceof Number ? null : Variables.textOf(value);
    if (text == null || isOpen) {
      // The list reaches into the query of a URL.
      return value instanceof String whole ? redactor.scrub(key, whole) : value;
    }
    return text.isEmpty()
        ? value
        : text.contains(Secrets.HIDDEN)
            ? Variables.HIDDEN
            : Word.summary(
                mask(
                    text,
                    value instanceof Copy.Cut cut
                        ? cut.length()
                        : value instanceof Copy.Around part ? part.length() : text.length()));
  }

  private List<Object> members(String outer, Opened opened, boolean isOpen) {
    List<Object> kept = new ArrayList<>();
    for (int i = 0; i < opened.members().length; i += 2) {
      String name = (String) opened.members()[i];
      Object member =
          value(
              name.isEmpty() ? outer : opened.isMap() ? name : Variables.keyOf(name),
              opened.members()[i + 1],
              isOpen);
      boolean isText =
          opened.shape() == Opened.Shape.MAP && !isOpen && !redactor.shows(name) && !isMask(name);
      if (member != null) {
        Collections.addAll(kept, isText ? mask(name, name.length()) : name, member);
      }
    }
    return kept;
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
