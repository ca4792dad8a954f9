package shop.targets;

import java.util.ArrayList;
import java.util.Date;
import java.util.List;

/** Objects that change, or that reading could change. */
@SuppressWarnings({
  "UnusedVariable",
  "deprecation",
  "JavaUtilDate",
  "DateChecker",
  "FieldCanBeFinal"
})
public final class Changing {
  private Changing() {}

  public static void objectThatAFinallyChanges() {
    callers(new ArrayList<>(List.of("a")), new StringBuilder("a"));
  }

  private static void callers(List<String> list, StringBuilder text) {
    // > list=["a"] text="a"
    clearing(list, text);
  }

  private static void clearing(List<String> list, StringBuilder text) {
    try {
      // > list=["a"] text="a"
      Fail.now();
    } finally {
      list.clear();
      text.setLength(0);
    }
  }

  public static void collectionThatWasOnlyCounted() {
    counted(new ArrayList<>(List.of(1)), new ArrayList<>(List.of(2)));
  }

  private static void counted(List<Integer> same, List<Integer> cleared) {
    // > same=[1] cleared=[1 item]
    count(List.of(List.of(same, cleared)));
  }

  private static void count(List<List<List<Integer>>> nested) {
    try {
      // > nested=[[[1 item], [1 item]]]
      Fail.now();
    } finally {
      nested.get(0).get(1).clear();
    }
  }

  public static void listThatHoldsItself() {
    List<Object> list = new ArrayList<>();
    list.add(list);
    // > list=[[[1 item]]]
    System.out.println(Fail.now() + list.size());
  }

  public static void dateThatReadingWouldNormalize() {
    Date date = new java.sql.Timestamp(120, 0, 31, 12, 0, 0, 0);
    date.setMonth(1);
    try {
      // > date="2020-03-02 12:00:00.0"
      Fail.now();
    } finally {
      date.setMonth(2);
      System.out.println(date.getDate());
    }
  }

  static class Base {
    private int size = 1;

    int fail() {
      // > this.super.size=1 this.size=2
      return size + Fail.now() + this.size;
    }
  }

  static final class Derived extends Base {
    private int size = 2;
  }

  public static int fieldThatASubclassHides() {
    return new Derived().fail();
  }
}
