package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.tree.ClassNode;

/**
 * The variables that a stub passes on.
 *
 * @param unseen the names of those that it lets go of
 * @param more how many others there was no room for
 */
record Shown(List<Variable> variables, List<String> unseen, int more) {
  private static final int MAX_VARIABLES = 32;

  /** Takes those in scope, and what their line uses, which is never left out. */
  static Shown of(
      List<Variable> inScope, Predicate<Variable> isOver, List<String> used, ClassNode owner) {
    List<Variable> all = new ArrayList<>();
    List<String> unseen = new ArrayList<>();
    for (Variable variable : inScope) {
      if (isOver.test(variable)) {
        unseen.add(variable.name());
      } else {
        // Without its range, so that instructions under equal variables share a stub.
        all.add(new Variable(variable.name(), variable.slot(), variable.type(), 0, 0));
      }
    }
    for (String name : used) {
      Variable field = Variable.ofStatic(owner, name);
      if (field != null && !namesOf(inScope).contains(name)) {
        all.add(field);
      }
    }
    int before = all.size();
    for (int i = before - 1; i >= 0 && all.size() > MAX_VARIABLES; i--) {
      if (!used.contains(all.get(i).name()) || all.size() > 2 * MAX_VARIABLES) {
        all.remove(i);
      }
    }
    return new Shown(all, unseen, before - all.size());
  }

  static List<String> namesOf(List<Variable> variables) {
    List<String> names = new ArrayList<>();
    for (Variable variable : variables) {
      names.add(variable.name());
    }
    return names;
  }

  boolean hasObject() {
    for (Variable variable : variables) {
      if (variable.isObject()) {
        return true;
      }
    }
    return false;
  }
}
