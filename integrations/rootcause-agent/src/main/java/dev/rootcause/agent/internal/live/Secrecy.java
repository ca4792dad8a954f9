package dev.rootcause.agent.internal.live;

/** What the frames of a library say of the text that they were given. */
public enum Secrecy {
  /** Their names tell which of it is a secret. */
  USUAL,
  /** Nothing tells. */
  UNKNOWN,
  /** They handle credentials, or hold a secret's name. */
  LIKELY_SECRET
}
