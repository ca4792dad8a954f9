package library.security;

/** Stands for a library whose job is credentials. */
public final class Vault {
  private Vault() {}

  public static char open(String phrase) {
    return phrase.charAt(phrase.length());
  }
}
