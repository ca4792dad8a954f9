package seen;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Objects that tell when their code runs. */
@SuppressWarnings({"serial", "EqualsHashCode"})
final class Traps {
  static final List<String> SPRUNG = new CopyOnWriteArrayList<>();

  private Traps() {}

  static <T> T spring(T result) {
    SPRUNG.add(new Throwable().getStackTrace()[1].toString());
    return result;
  }

  static class Bean implements Comparable<Bean> {
    final int id;

    Bean(int id) {
      this.id = id;
    }

    public int getId() {
      return spring(id);
    }

    @Override
    public String toString() {
      return spring("");
    }

    @Override
    public int hashCode() {
      return spring(id);
    }

    @Override
    public boolean equals(Object other) {
      return spring(this == other);
    }

    @Override
    public int compareTo(Bean other) {
      return spring(id - other.id);
    }
  }

  /** Named as Hibernate names its lazy proxies. */
  static final class Bean$HibernateProxy extends Bean {
    Bean$HibernateProxy() {
      super(0);
    }
  }

  static final class LazyList extends AbstractList<String> {
    @Override
    public String get(int index) {
      return spring("");
    }

    @Override
    public int size() {
      return spring(1);
    }
  }

  static final class OwnList extends ArrayList<String> {
    @Override
    public Iterator<String> iterator() {
      return spring(super.iterator());
    }

    @Override
    public int size() {
      return spring(0);
    }
  }

  static final class OwnMap extends ConcurrentHashMap<String, String> {
    @Override
    public int size() {
      return spring(0);
    }
  }

  static final class OwnDate extends java.util.Date {
    @Override
    public long getTime() {
      return spring(0L);
    }
  }

  static final class OwnException extends IllegalStateException {
    @Override
    public synchronized Throwable getCause() {
      return spring(null);
    }

    @Override
    public StackTraceElement[] getStackTrace() {
      return spring(super.getStackTrace());
    }

    @Override
    public String getMessage() {
      return spring("");
    }
  }
}
