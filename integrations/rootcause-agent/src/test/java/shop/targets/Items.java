package shop.targets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import library.Library;

/** An item shows only if it is the very one that the line read. */
@SuppressWarnings({"UnusedVariable", "CollectionIncompatibleType"})
public final class Items {
  private static final String[] NAMES = {null};

  private int next;

  private Items() {}

  public static int indexThatMovesOn() {
    String[] cells = {"a", null, "c"};
    int i = 1;
    // > cells=["a", null, "c"] i=2
    return cells[i++].length();
  }

  public static int indexThatMovesFirst() {
    String[] cells = {"a", null, "c"};
    int i = 0;
    // > cells[i]=null cells=["a", null, "c"] i=1
    return cells[++i].length();
  }

  public static void indexThatMovesAfterTheGuard() {
    int[] cells = {1, -2, 3};
    int i = 1;
    if (cells[i] < 0) {
      i++;
      // > cells=[1, -2, 3] i=2
      throw new IllegalStateException();
    }
  }

  public static void guard() {
    long[] cells = {1, -2, 3};
    int i = 1;
    if (cells[i] < 0) {
      // > cells[i]=-2 cells=[1, -2, 3] i=1
      throw new IllegalStateException();
    }
  }

  public static int removedItem() {
    List<String> queue = new ArrayList<>(List.of("x", "2"));
    // > queue=["2"]
    return Integer.parseInt(queue.remove(0));
  }

  public static int removedByValue() {
    List<Integer> ids = new ArrayList<>(List.of(5, 6, 7));
    Integer id = 1;
    // > ids=[5, 6, 7] id=1
    return 1 / (ids.remove(id) ? 1 : 0);
  }

  public static int replacedItem() {
    List<String> list = new ArrayList<>(List.of("old"));
    // > list=["new"]
    return Integer.parseInt(list.set(0, "new"));
  }

  public static int listThatTheCallChanges() {
    List<String> list = new ArrayList<>(List.of("a", "b"));
    // > list[1]="b" list=[]
    return Library.failAfterClearing(list, list.get(1));
  }

  private int next() {
    return next++;
  }

  private int computedIndex(String[] cells) {
    // > cells=[null, "b"] this.next=1
    return cells[next()].length();
  }

  public static int indexFromAMethod() {
    return new Items().computedIndex(new String[] {null, "b"});
  }

  public static int staticFieldBesideALocalOfItsName() {
    String[] NAMES = {"local"};
    // > NAMES=[no longer used]
    return Items.NAMES[0].length();
  }

  public static int keyThatIsComputed() {
    Map<String, Integer> rates = new HashMap<>(Map.of("1", 1));
    int i = 1;
    // > rates={1=1} i=1
    return rates.get(String.valueOf(i + 1).trim());
  }

  public static int itemOfAnEarlierStatement() {
    String[] cells = {"a"};
    int first = cells[0].length();
    cells[0] = "b";
    // > cells=["b"] first=1
    return Fail.now() + cells[0].length();
  }
}
