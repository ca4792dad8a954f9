package dev.rootcause.agent.internal.copies;

/**
 * How far to look into one value.
 *
 * @param levels how many objects or collections may open, one inside the other. At 0 a holder such
 *     as an {@code Optional} still does, and below that nothing.
 * @param focus what the line has used of it
 */
record Look(int levels, Focus focus, Reach reach) {

  /** Something that the line has used opens, however deep it lies. */
  boolean opens() {
    return levels > 0 || focus.isUsed();
  }

  /** For a member of which the line has used this much. */
  Look inner(Focus ofMember) {
    return new Look(levels - 1, ofMember, reach);
  }

  /** What a variable holds counts as used if the line has used the variable. */
  Focus ofContent() {
    boolean isAVariable = levels >= ValueCopier.LEVELS;
    return focus.isUsed() && isAVariable ? Focus.WHOLE : Focus.NONE;
  }
}
