package examples;

import dev.rootcause.diagnostics.CallTree;
import java.util.concurrent.CompletableFuture;

/** Shows where the queries of one page come from. */
public final class CallTrees {
  private CallTrees() {}

  public static void main(String[] args) {
    CallTree tree = CallTree.root(CallTrees::page);
    System.out.println(tree);
  }

  private static void page() {
    CompletableFuture.runAsync(CallTree.carry(CallTrees::header)).join();
    for (int i = 0; i < 20; i++) {
      query();
    }
  }

  private static void header() {
    query();
  }

  private static void query() {
    CallTree.leaf();
  }
}
