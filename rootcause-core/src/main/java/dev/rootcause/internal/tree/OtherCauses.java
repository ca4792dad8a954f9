package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.guard.UserCode;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The causes that well-known exceptions keep outside {@code getCause}, read by name. */
final class OtherCauses {
  /** Each type's public method that returns an exception, or an array or iterable of them. */
  private static final Map<String, String> GETTERS =
      Map.ofEntries(
          Map.entry("java.sql.SQLException", "getNextException"),
          Map.entry("javax.xml.stream.XMLStreamException", "getNestedException"),
          Map.entry("javax.jms.JMSException", "getLinkedException"),
          Map.entry("jakarta.jms.JMSException", "getLinkedException"),
          Map.entry("rx.exceptions.CompositeException", "getExceptions"),
          Map.entry("io.reactivex.exceptions.CompositeException", "getExceptions"),
          Map.entry("io.reactivex.rxjava3.exceptions.CompositeException", "getExceptions"),
          Map.entry("io.smallrye.mutiny.CompositeException", "getCauses"),
          Map.entry("org.glassfish.hk2.api.MultiException", "getErrors"),
          Map.entry(
              "org.springframework.beans.PropertyBatchUpdateException",
              "getPropertyAccessExceptions"),
          Map.entry("org.springframework.beans.factory.BeanCreationException", "getRelatedCauses"),
          Map.entry("org.springframework.mail.MailSendException", "getMessageExceptions"));

  private static final int MOST = 10_000;

  private static final ClassValue<Optional<Method>> GETTER =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          String name = GETTERS.get(type.getName());
          try {
            return name != null
                ? Optional.of(type.getMethod(name))
                : type == Throwable.class ? Optional.empty() : get(type.getSuperclass());
          } catch (NoSuchMethodException | LinkageError e) {
            return Optional.empty();
          }
        }
      };

  private OtherCauses() {}

  static List<Throwable> of(Throwable throwable) {
    List<Throwable> causes = List.of();
    try {
      Object kept = Config.current().exceptionCauses().apply(throwable);
      Method getter = kept == null ? GETTER.get(throwable.getClass()).orElse(null) : null;
      kept = getter == null ? kept : getter.invoke(throwable);
      if (kept != null) {
        causes = new ArrayList<>();
        Iterator<?> items =
            (kept instanceof Iterable<?> many
                    ? many
                    : kept instanceof Object[] array ? Arrays.asList(array) : List.of(kept))
                .iterator();
        for (int i = 0; i < MOST && items.hasNext(); i++) {
          if (items.next() instanceof Throwable cause) {
            causes.add(cause);
          }
        }
      }
    } catch (Throwable e) {
      UserCode.keepInterrupt(e);
    }
    return causes;
  }
}
