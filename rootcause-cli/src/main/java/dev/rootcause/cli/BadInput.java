package dev.rootcause.cli;

/** Ends the command with one message for the user. */
final class BadInput extends Exception {
  private static final long serialVersionUID = 1;

  BadInput(String message) {
    super(message);
  }
}
