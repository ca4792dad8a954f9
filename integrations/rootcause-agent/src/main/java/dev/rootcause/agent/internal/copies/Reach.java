package dev.rootcause.agent.internal.copies;

/** How much of an object may be read. Each allows less than the one before. */
public enum Reach {
  /** The application's objects, as the exception leaves their frame. */
  ALL,
  /** Nothing that a library reuses or shares, since that holds other requests' data. */
  LIBRARY,
  /** Of that, only final fields and values that cannot change. Code has run since the throw. */
  UNCHANGEABLE;

  Reach atMost(Reach other) {
    return compareTo(other) > 0 ? this : other;
  }
}
