package shop;

import library.Library;

/** Runs the classes that it is given. */
public final class Targets {
  private Targets() {}

  public static void main(String[] names) throws ReflectiveOperationException {
    for (String name : names) {
      System.out.println("== " + name);
      Library.runAll(Class.forName(name));
    }
  }
}
