package dev.rootcause.agent.internal.live;

import dev.rootcause.agent.internal.code.Credentials;
import dev.rootcause.agent.internal.copies.SecretMarks;
import dev.rootcause.agent.internal.copies.SecretName;
import dev.rootcause.agent.internal.weave.FrameLayout;
import dev.rootcause.internal.door.OutputDoor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A noted frame beside what its class file says of it.
 *
 * @param layout null if that could not be read
 * @param slots null if they were not noted
 */
record LibraryFrame(StackTraceElement place, @Nullable FrameLayout layout, @Nullable Slots slots) {
  private static final Pattern INTERCEPTS = Pattern.compile("invoke|doInvoke|proceed|intercept");

  FrameLayout.@Nullable Step step() {
    return layout == null ? null : layout.step();
  }

  /** Whether it is a proxy's or an interceptor's, whose variables are about the call itself. */
  boolean onlyPassesACallOn() {
    return INTERCEPTS.matcher(place.getMethodName()).lookingAt()
        || place.getClassName().endsWith("Invoker");
  }

  boolean isNoted() {
    return slots != null;
  }

  /** Whether its job is to make the exception, which its caller throws. */
  boolean returns(Throwable exception) {
    if (layout == null || layout.returnType().equals(Object.class.getName())) {
      return false;
    }
    // It may make a library's own exception around this one.
    return layout.returnType().endsWith("Exception")
        || Slots.isA(exception.getClass(), layout.returnType());
  }

  /** Whether it is certain that the exception leaves it with no code run and no lock freed. */
  boolean letsPass(Throwable exception) {
    FrameLayout.Step step = step();
    if (step == null) {
      return false;
    }
    for (String handled : step.handlers()) {
      if (Slots.isA(exception.getClass(), handled)) {
        return false;
      }
    }
    return true;
  }

  /** Whether its own name is that of code for credentials, or its statement passes a secret on. */
  boolean passesCredentials() {
    return passesCredentialsBesides(Set.of());
  }

  boolean passesCredentialsBesides(Set<String> names) {
    return Credentials.areHandledBy(place)
        || (layout != null
            && layout.texts().stream().anyMatch(name -> isSecret(name) && !names.contains(name)));
  }

  /** Names decide, and not values: the JIT may have dropped the one under the telling name. */
  boolean handlesCredentials() {
    return passesCredentials()
        || (layout != null
            && layout.variables().stream()
                .anyMatch(each -> each.isText() && isSecret(each.name())));
  }

  private boolean isSecret(String name) {
    return OutputDoor.hidesName(name) || SecretMarks.has(place.getClassName(), name);
  }

  /** Whether it has variables, and no names that could tell which is a secret. */
  boolean lacksNames() {
    return layout != null && !layout.hasNames() && !layout.variables().isEmpty();
  }

  /** Whether a secret's name is among its data, as in {@code put(key, value)}. */
  boolean mentionsASecret() {
    return layout != null
        && slots != null
        && layout.variables().stream()
            .anyMatch(each -> SecretName.isIn(slots.read(each.slot(), each.type(), false)));
  }

  /**
   * Those of the wanted variables that are known to be true, by name.
   *
   * @param isThrownByCode false if the JVM has made the exception. Compiled code drops even the
   *     variables that are still needed then, unless a handler needs them.
   * @param gaps gains the reasons for what is left out
   */
  Map<String, @Nullable Object> variables(
      Predicate<FrameLayout.Local> isWanted, boolean isThrownByCode, Set<Gap> gaps) {
    Map<String, @Nullable Object> known = new LinkedHashMap<>();
    if (slots == null || layout == null) {
      gaps.add(slots == null ? Gap.FRAMES : Gap.NO_CLASS_FILE);
      return known;
    }
    if (layout.step() == null) {
      gaps.add(Gap.CHANGED_CLASS);
    }
    for (FrameLayout.Local each : layout.variables()) {
      // An interpreted frame may have been a compiled one, so its mode alone proves nothing.
      boolean trustsZero = isThrownByCode && slots.isInterpreted && each.isReadLater();
      Object value = slots.read(each.slot(), each.type(), trustsZero);
      // Of two with one name, as in Kotlin, the later one is in scope.
      known.remove(each.name());
      if (value == Slots.Gone.MISFIT) {
        gaps.add(Gap.NO_CLASS_FILE);
        return Map.of();
      }
      if (!isWanted.test(each)) {
        continue;
      }
      if (value instanceof Slots.Gone gone) {
        gaps.add(gone == Slots.Gone.DROPPED ? Gap.DROPPED : Gap.COLLECTED);
      } else {
        known.put(each.name(), value);
      }
    }
    return known;
  }
}
