package cases;

/** The code under test. */
public class Till {
  private int balance = 5;

  public int share(int people) {
    return balance / people;
  }
}
