package dev.rootcause.agent.internal.live;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.copies.FrameCopier;
import dev.rootcause.agent.internal.copies.Reach;
import dev.rootcause.agent.internal.copies.SecretName;
import dev.rootcause.agent.internal.copies.ValueCopier;
import dev.rootcause.agent.internal.weave.FrameLayout;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.values.Shorter;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the slots of a noted stack their names, and copies those that are true and no secret. */
public final class LibraryValues {
  private static final int MAX_INNER_ROWS = 5;
  private static final int INNERMOST = 12;
  private static final int OUTERMOST = StackReader.OUTERMOST;

  private final Throwable exception;
  private final StackTraceElement[] stack;
  private final boolean isCalledByWovenCode;
  private final List<LibraryFrame> frames = new ArrayList<>();
  private final Set<Gap> gaps = EnumSet.noneOf(Gap.class);
  private final ValueCopier copier = new ValueCopier();

  /** Each name with its value that a frame further in has shown. */
  private final Set<String> shown = new HashSet<>();

  private final List<ValueRow> rows = new ArrayList<>();

  /** The index of the innermost frame of a library that lacks something, or -1. */
  private int firstWithGap = -1;

  private boolean hasRowOfALibrary;
  private Secrecy secrecy = Secrecy.USUAL;

  /**
   * Copies the values.
   *
   * @param noted one whose objects are held
   * @param arrival the stub that the exception has just reached on the thread that made it, if any
   */
  public LibraryValues(Throwable exception, NotedStack noted, @Nullable Site arrival) {
    this.exception = exception;
    this.stack = Exceptions.stackOf(exception);
    List<Class<?>> classes = RawStack.classes(exception);
    this.isCalledByWovenCode =
        noted.end < classes.size() && Authorship.of(classes.get(noted.end)).isWoven();
    if (!isUnchanged(noted, classes)) {
      rows.add(new ValueRow.Missing("missing in its inner frames: its stack trace was replaced"));
      secrecy = Secrecy.UNKNOWN;
      return;
    }
    for (int i = 0; i < noted.end; i++) {
      // A frame that was not walked still tells by its class file whether it handles credentials.
      NotedStack.Frame each =
          i < noted.frames.size() ? noted.frames.get(i) : new NotedStack.Frame(-1, -1, null);
      FrameLayout layout = Layouts.of(classes.get(i), stack[i], each.offset(), each.size());
      frames.add(new LibraryFrame(stack[i], layout, each.slots()));
    }
    int secret = outermostWithCredentials(noted.end, classes);
    if (frames.stream().anyMatch(LibraryFrame::lacksNames)) {
      secrecy = Secrecy.UNKNOWN;
    }
    if (secret >= 0) {
      secrecy = Secrecy.LIKELY_SECRET;
      String name = LibraryNames.at(stack, Math.min(secret, noted.end - 1));
      rows.add(
          new ValueRow.Missing(
              "missing in "
                  + name
                  + ": code that handles credentials shows none, nor what it calls"));
    }
    boolean hasArrived =
        arrival != null && noted.end < stack.length && arrival.isAt(stack[noted.end]);
    copyFrom(Math.max(thrower(), secret + 1), hasArrived);
    maskAllBesideASecret();
    addGaps();
  }

  public List<ValueRow> rows() {
    return rows;
  }

  public Secrecy secrecy() {
    return secrecy;
  }

  /** How much of the heap the copies take. */
  public int bytes() {
    return copier.bytes();
  }

  private boolean isUnchanged(NotedStack noted, List<Class<?>> classes) {
    boolean same =
        stack.length >= Math.min(noted.end + 1, classes.size())
            && RawStack.hash(exception) == noted.stackHash;
    for (int i = 0; same && i <= noted.end && i < classes.size(); i++) {
      same = stack[i].getClassName().equals(classes.get(i).getName());
    }
    return same;
  }

  /** -1 if there is none. The application's own frame counts if it is the one that passes them. */
  private int outermostWithCredentials(int end, List<Class<?>> classes) {
    if (isCalledByWovenCode) {
      FrameLayout caller = Layouts.of(classes.get(end), stack[end], -1, -1);
      if (new LibraryFrame(stack[end], caller, null).passesCredentials()) {
        return end;
      }
    }
    return outermost(LibraryFrame::handlesCredentials);
  }

  private int outermost(Predicate<LibraryFrame> test) {
    int i = frames.size() - 1;
    while (i >= 0 && !test.test(frames.get(i))) {
      i--;
    }
    return i;
  }

  /** The first frame that is not there only to make the exception. */
  private int thrower() {
    int first = 0;
    for (int i = 0; i < Math.min(INNERMOST, frames.size()) && !throwsAt(i); i++) {
      first = frames.get(i).returns(exception) ? i + 1 : first;
    }
    return first;
  }

  private boolean throwsAt(int index) {
    FrameLayout.Step step = frames.get(index).step();
    return step != null && step.throwsResult();
  }

  /** Whether code has made it, and not the JVM, as for a null or a bad index. */
  private boolean isMadeByCode() {
    FrameLayout.Step step = frames.get(0).step();
    return step != null && step.constructs();
  }

  /**
   * The innermost frame whose objects are still as they were when the exception left it. A {@code
   * finally} may change an object, or give it back to a pool, where another request fills it.
   */
  private int firstUntouched(boolean hasArrived) {
    int thrower = thrower();
    if (!hasArrived || thrower == frames.size()) {
      return frames.size();
    }
    FrameLayout.Step step = frames.get(thrower).step();
    boolean isRaisedByJvm =
        thrower == 0 && (stack[0].isNativeMethod() || (step != null && !step.constructs()));
    if (!isRaisedByJvm && !throwsAt(thrower)) {
      return frames.size();
    }
    return outermost(frame -> !frame.letsPass(exception)) + 1;
  }

  private void copyFrom(int firstIndex, boolean hasArrived) {
    int firstUntouchedIndex = firstUntouched(hasArrived);
    int lastUnnamedIndex = outermost(LibraryFrame::lacksNames);
    int entryIndex = entryPoint();
    for (int i = firstIndex; i < frames.size(); i++) {
      Authorship author = Authorship.of(stack[i].getClassName());
      if (stack[i].isNativeMethod()
          || !author.isReadFromTheStack()
          || (i > firstIndex && frames.get(i).onlyPassesACallOn())) {
        continue;
      }
      Set<Gap> lacking = EnumSet.noneOf(Gap.class);
      if (hasRoomFor(i, entryIndex)) {
        Reach reach = i >= firstUntouchedIndex ? Reach.LIBRARY : Reach.UNCHANGEABLE;
        boolean isAdded =
            addRow(
                i,
                copy(i, detailFor(author, i == entryIndex), reach, lacking),
                i <= lastUnnamedIndex);
        hasRowOfALibrary |= isAdded && author == Authorship.LIBRARY;
      } else {
        lacking.add(Gap.FRAMES);
      }
      gaps.addAll(lacking);
      if (!lacking.isEmpty() && firstWithGap < 0 && author == Authorship.LIBRARY) {
        firstWithGap = i;
      }
    }
  }

  /** The index of the frame that the application has called, or -1 if that was not noted. */
  private int entryPoint() {
    int index = outermost(LibraryFrame::isNoted);
    return isCalledByWovenCode && index >= frames.size() - OUTERMOST ? index : -1;
  }

  private boolean hasRoomFor(int index, int entryIndex) {
    boolean isNearTheThrow = index < INNERMOST && rows.size() < MAX_INNER_ROWS;
    boolean isNearTheApplication = entryIndex >= 0 && index >= frames.size() - OUTERMOST;
    return (isNearTheThrow || isNearTheApplication) && copier.bytes() < ValueCopier.MAX_BYTES;
  }

  /**
   * The JDK often only throws for a library that has given it a bad argument, so both count as the
   * thrower.
   */
  private FrameCopier.Detail detailFor(Authorship author, boolean isEntryPoint) {
    boolean isThrower = shown.isEmpty() || (author == Authorship.LIBRARY && !hasRowOfALibrary);
    return isThrower || isEntryPoint
        ? FrameCopier.Detail.THROWER_OR_ENTRY_POINT
        : FrameCopier.Detail.USED;
  }

  private List<Variable> copy(int index, FrameCopier.Detail detail, Reach reach, Set<Gap> lacking) {
    LibraryFrame frame = frames.get(index);
    FrameLayout layout = frame.layout();
    boolean isJdks = Authorship.of(stack[index].getClassName()) == Authorship.JDK;
    boolean showsAll = detail != FrameCopier.Detail.USED;
    // Far from both ends, an argument without a name explains nothing.
    if (layout != null && !layout.hasNames() && !showsAll) {
      return List.of();
    }
    Map<String, @Nullable Object> known =
        frame.variables(local -> mayPrint(local, showsAll, isJdks), isMadeByCode(), lacking);
    if (layout == null || known.isEmpty()) {
      return List.of();
    }
    // Nor does a flag or a null without one.
    known
        .values()
        .removeIf(value -> !layout.hasNames() && (value == null || value instanceof Boolean));
    // The insides of one of the JDK's collections have all that was ever put there.
    known
        .values()
        .removeIf(value -> isJdks && (value instanceof Object[] || value instanceof Map.Entry));
    int refused = copier.refusals();
    List<Variable> copies =
        new FrameCopier(copier, detail, reach)
            .copy(stack[index].getClassName(), layout.uses(), known);
    if (copier.refusals() > refused) {
      lacking.add(Gap.CHANGEABLE);
    }
    return copies;
  }

  /** The fields of the JDK's objects are never read. */
  private static boolean mayPrint(FrameLayout.Local local, boolean showsAll, boolean isJdks) {
    if (local.name().equals("this")) {
      return !isJdks;
    }
    return local.isUsed() || (showsAll && !local.isScratch());
  }

  /** A library passes the same things down from frame to frame. Returns whether it had others. */
  private boolean addRow(int index, List<Variable> copies, boolean masksText) {
    List<Variable> news = new ArrayList<>();
    boolean saysAnything = false;
    for (Variable each : copies) {
      boolean isClosed = each.value() instanceof Value.Summary;
      if (ValueCopier.isOnlyAClass(each.value())) {
        continue;
      }
      if (isClosed || shown.add(each.name() + "=" + ValueWriter.of(each.value()))) {
        // The fields of a class have names, even where its variables have none.
        boolean isNamedField = each.name().startsWith("this.") && frames.get(index).lacksNames();
        news.add(masksText && !isNamedField ? each.atLeast(Variable.Privacy.UNNAMED) : each);
        saysAnything |= hasData(each.value());
      }
    }
    if (saysAnything) {
      rows.add(
          new ValueRow.Frame(
              stack[index], stack.length - 1 - index, ValueRow.Code.LIBRARY, news, 0));
    }
    return saysAnything;
  }

  /** Whether it is more than nulls, sizes and the names of classes. An empty list is. */
  private static boolean hasData(Value value) {
    boolean isEmpty = value instanceof Value.Group group && group.members().isEmpty();
    return isEmpty || !Shorter.saysLittle(value);
  }

  private void maskAllBesideASecret() {
    if (rows.stream().anyMatch(row -> SecretName.isAmongCopies(row.variables()))
        || frames.stream().anyMatch(LibraryFrame::mentionsASecret)) {
      secrecy = Secrecy.LIKELY_SECRET;
      rows.replaceAll(
          row ->
              row.with(
                  row.variables().stream()
                      .map(each -> each.atLeast(Variable.Privacy.UNNAMED))
                      .toList()));
    }
  }

  private void addGaps() {
    if (gaps.isEmpty()) {
      return;
    }
    String what = gaps.stream().map(gap -> gap.text).collect(Collectors.joining("; "));
    rows.add(
        new ValueRow.Missing(
            firstWithGap < 0
                ? "missing in the JDK: " + what
                : "missing in "
                    + LibraryNames.at(stack, firstWithGap)
                    + ": "
                    + what
                    + "; rootcause.value-packages keeps them"));
  }
}
