package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import java.util.HashSet;
import java.util.Set;

/** The styles that a context's converters print. The context forgets them when it is reset. */
public final class TreeStyles {
  private static final String KEY = TreeStyles.class.getName();
  private static final String FIELDS = KEY + ".fields";

  private final Set<Style> styles;

  private TreeStyles(Set<Style> styles) {
    this.styles = Set.copyOf(styles);
  }

  /** From now on, a tree in this style is rendered at each logging call with an exception. */
  public static synchronized void request(LoggerContext context, Style style) {
    Set<Style> styles = new HashSet<>(of(context));
    styles.add(style);
    context.putObject(KEY, new TreeStyles(styles));
    AppenderWatch.ensureIn(context);
  }

  /** Has exceptions captured with their fields, until the context is reset. */
  public static void requestFields(LoggerContext context) {
    LoggedFailure.requestFields();
    context.putObject(FIELDS, true);
    AppenderWatch.ensureIn(context);
  }

  static boolean wantsFields(LoggerContext context) {
    return context.getObject(FIELDS) != null && !LoggedFailure.isOff();
  }

  static Set<Style> of(LoggerContext context) {
    return context.getObject(KEY) instanceof TreeStyles known ? known.styles : Set.of();
  }
}
