package dev.rootcause.agent.internal.libraries;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.weave.Weaver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the library of the application that is logging on this thread. */
final class Owner {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private Owner() {}

  /**
   * The innermost frame decides that has a library, or is the code of an application that has none.
   * The context class loader speaks for a container's frames: a pool's threads often lack it.
   */
  static @Nullable Library among(List<Library> running) {
    if (running.isEmpty()) {
      return null;
    }
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    Library ofContext = of(context, running);
    ClassLoader decides =
        WALKER.walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getDeclaringClass)
                    .filter(type -> decides(type, context, running))
                    .findFirst()
                    .map(Class::getClassLoader)
                    .orElse(context));
    return ofContext != null && sees(context, decides) ? ofContext : of(decides, running);
  }

  private static boolean decides(
      Class<?> type, @Nullable ClassLoader context, List<Library> running) {
    ClassLoader loader = type.getClassLoader();
    return Weaver.isApplications(loader)
        && (of(loader, running) != null
            || (!sees(context, loader) && Authorship.of(type).isWoven()));
  }

  private static @Nullable Library of(@Nullable ClassLoader loader, List<Library> running) {
    for (ClassLoader next = loader; next != null; next = next.getParent()) {
      for (Library library : running) {
        if (library.refersTo(next)) {
          return library;
        }
      }
    }
    return null;
  }

  private static boolean sees(@Nullable ClassLoader loader, @Nullable ClassLoader ancestor) {
    ClassLoader next = loader;
    while (next != null && next != ancestor) {
      next = next.getParent();
    }
    return next != null;
  }
}
