/** A program in no package. */
@SuppressWarnings({"DefaultPackage", "CatchAndPrintStackTrace"})
final class Unnamed {
  private Unnamed() {}

  record Share(int people) {}

  public static void main(String[] args) {
    Share share = new Share(args.length);
    try {
      System.out.println(12 / share.people());
    } catch (ArithmeticException e) {
      e.printStackTrace();
    }
  }
}
