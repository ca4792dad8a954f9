package dev.rootcause.agent.internal.live;

/** What the stack could not give, as the entry says it. */
enum Gap {
  DROPPED("nulls, zeros and what the JIT dropped"),
  CHANGEABLE("what may have changed after the throw"),
  COLLECTED("objects that were collected"),
  CHANGED_CLASS("locals of classes that an agent changed"),
  NO_CLASS_FILE("frames that fit no class file"),
  FRAMES("frames further from the throw");

  final String text;

  Gap(String text) {
    this.text = text;
  }
}
