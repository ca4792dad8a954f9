package dev.rootcause.internal.serial;

import dev.rootcause.Attachment;
import dev.rootcause.StackTrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.state.Values;
import dev.rootcause.spi.Section;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of a report's state. It is written as JDK types, so internal classes can be
 * renamed. Later versions must go on reading every earlier one.
 */
public final class SerialForm {
  private static final int VERSION = 1;

  private SerialForm() {}

  public static void write(ReportState state, ObjectOutputStream out) throws IOException {
    if (out instanceof Trial) {
      // A report always serializes, and an attachment may lead back to this one.
      return;
    }
    out.writeInt(VERSION);
    out.writeObject(state.threadName());
    out.writeLong(state.time().toEpochMilli());
    out.writeInt(state.branches());
    out.writeLong(state.omittedChildren());
    writeEntries(state.entries(), out);
    out.writeLong(state.omittedEntries());
    out.writeBoolean(state.hasCarrier());
    IdentityHashMap<Throwable, List<Entry>> plain = state.plainAttachments;
    out.writeInt(plain.size());
    for (Map.Entry<Throwable, List<Entry>> known : plain.entrySet()) {
      out.writeObject(known.getKey());
      writeEntries(known.getValue(), out);
    }
    state.markSeen();
  }

  public static ReportState read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    int version = in.readInt();
    if (version != VERSION) {
      throw new InvalidObjectException("Report format " + version + " needs a newer Rootcause");
    }
    ReportState state =
        new ReportState(
            (String) in.readObject(),
            in.readLong(),
            in.readInt(),
            in.readLong(),
            readEntries(in),
            in.readLong(),
            in.readBoolean());
    IdentityHashMap<Throwable, List<Entry>> plain = new IdentityHashMap<>();
    for (int i = in.readInt(); i > 0; i--) {
      plain.put((Throwable) in.readObject(), readEntries(in));
    }
    state.plainAttachments = plain;
    return state;
  }

  private static void writeEntries(List<Entry> entries, ObjectOutputStream out) throws IOException {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      String key = entry.key().orElse(null);
      Redactor redactor = Config.current().redactor();
      Object value = entry.isPrinted() ? entry.held() : redactor.apply(key, entry.held());
      boolean whole =
          redactor.within(key, value) == value
              && !UserCode.guarded(
                  () -> Values.holdsSecrets(new Entry(entry.kind(), key, value, null)),
                  mayAsk -> true)
              && canSerialize(value);
      boolean printsItself = whole && (value instanceof Section || value instanceof StackTrace);
      boolean stored = entry.isPrinted() && !printsItself;
      Object data = stored ? Values.dataOf(entry) : null;
      out.writeObject(entry.kind().name());
      out.writeObject(key);
      out.writeObject(whole ? value : data);
      out.writeObject(stored ? entry.type() : null);
      out.writeObject(data);
    }
  }

  private static List<Entry> readEntries(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    List<Entry> entries = new ArrayList<>();
    for (int i = in.readInt(); i > 0; i--) {
      Attachment.Kind kind = Attachment.Kind.valueOf((String) in.readObject());
      String key = (String) in.readObject();
      Object value = in.readObject();
      String type = (String) in.readObject();
      Object data = in.readObject();
      entries.add(new Entry(kind, key, value, type == null ? null : new Entry.Stored(type, data)));
    }
    return entries;
  }

  /** A failure halfway through the real stream would ruin it, so each value is tried first. */
  private static boolean canSerialize(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return true;
    }
    try (Trial trial = new Trial()) {
      trial.writeObject(value);
      return true;
    } catch (Throwable e) {
      return false;
    }
  }

  private static final class Trial extends ObjectOutputStream {
    Trial() throws IOException {
      super(OutputStream.nullOutputStream());
    }
  }
}
