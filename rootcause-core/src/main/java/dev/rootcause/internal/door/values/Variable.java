package dev.rootcause.internal.door.values;

/**
 * A variable, a field, a map's entry or a list's item.
 *
 * @param name empty for an item, and the key for an entry
 * @param isUsed whether the failing line used it. That decides its place, and never its secrecy.
 */
public record Variable(String name, Value value, boolean isUsed, Privacy privacy) {

  /** What is known beyond its name and its value. Each hides more than the one before. */
  public enum Privacy {
    USUAL,
    /** Its name cannot tell whether it is a secret, so its text is masked. */
    UNNAMED,
    /** Its author has marked it. No setting opens it. */
    SECRET
  }

  public static Variable of(String name, Value value) {
    return new Variable(name, value, false, Privacy.USUAL);
  }

  @SuppressWarnings("ReferenceEquality")
  public Variable with(Value other) {
    return other == value ? this : new Variable(name, other, isUsed, privacy);
  }

  public Variable named(String other) {
    return new Variable(other, value, isUsed, privacy);
  }

  /** The same, hidden at least so much. */
  public Variable atLeast(Privacy least) {
    return least.compareTo(privacy) > 0 ? new Variable(name, value, isUsed, least) : this;
  }
}
