package shop.targets;

import java.util.ArrayList;
import java.util.List;

@SuppressWarnings({"UnusedVariable"})
public final class Variables {
  private Variables() {}

  public static void primitives() {
    all(true, 'c', (byte) -1, (short) 2, 3, 4L, 5.5f, 6.5);
  }

  private static void all(boolean z, char c, byte b, short s, int i, long j, float f, double d) {
    // > z=true c='c' b=-1 s=2 i=3 j=4 f=5.5 d=6.5
    Fail.now();
  }

  public static void loops() {
    int sum = 0;
    for (int i = 1; i < 9; i++) {
      for (String item : List.of("a", "b")) {
        if (++sum == 4) {
          // > item="b" sum=4 i=2
          Fail.now();
        }
      }
    }
  }

  public static void scopesAndReusedSlots() {
    {
      long gone = 1;
      System.out.println(gone);
    }
    String text = null;
    int unassigned;
    int[] numbers = {7};
    // > numbers=[7] text=null
    int later = numbers[numbers.length];
  }

  public static void reassignedParameters() {
    trim(" a ", 1);
  }

  private static void trim(CharSequence text, int count) {
    text = text.toString().trim();
    count--;
    // > count=0 text="a"
    System.out.println(1 / count);
  }

  public static void switches() {
    choose("b", Thread.State.NEW, 5);
  }

  private static int choose(String key, Thread.State state, Object any) {
    return switch (key) {
      case "a" -> 1;
      default -> {
        int inner = 2;
        if (any instanceof Integer number) {
          switch (state) {
            // > key="b" state=NEW any=5 inner=2 number=5
            case NEW -> Fail.now();
            default -> inner++;
          }
        }
        yield inner;
      }
    };
  }

  public static void changedByFinally() {
    List<String> buffer = new ArrayList<>(List.of("a"));
    try {
      int inside = 1;
      // > buffer=["a"] inside=1
      Fail.now();
    } finally {
      buffer.clear();
      System.out.println(buffer);
    }
  }

  public static void nullPointer() {
    int[][] rows = {null};
    // > rows[0]=null rows=[null]
    rows[0][0] = 1;
  }

  public static void collectionsThatAreDoneWith() {
    sum(new int[] {1});
  }

  private static void sum(int[] given) {
    List<Integer> done = List.of(given[0]);
    List<Integer> walked = List.of(done.size());
    for (int item : walked) {
      // > item=1 given=[1] walked=[1] done=[no longer used]
      Fail.now();
    }
  }

  public static void statementOfSeveralLines() {
    List<String> words = List.of("a");
    String first =
        words.stream()
            .filter(word -> !word.isEmpty())
            .skip(1)
            .findFirst()
            // > words=["a"]
            .orElseThrow();
  }
}
