package dev.rootcause.spring.internal.tracing;

import dev.rootcause.internal.door.GuardDoor;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import io.micrometer.observation.ObservationRegistry;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows what a registry's filters will leave of an observation. They only run when it stops. */
final class FilterPreview {
  /** Set while filters run, since one of them may make a report or log an exception. */
  private static final ThreadLocal<Boolean> RUNNING = new ThreadLocal<>();

  private final @Nullable Collection<ObservationFilter> filters;

  private volatile @Nullable ObservationFilter idle;

  FilterPreview(ObservationRegistry registry) {
    this.filters = filtersOf(registry);
  }

  private static @Nullable Collection<ObservationFilter> filtersOf(ObservationRegistry registry) {
    try {
      return MicrometerFields.filtersOf(registry.observationConfig());
    } catch (ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }

  /** The context as filtered, to be read only; null if there is no telling what filters will do. */
  Observation.@Nullable Context of(Observation.Context live) {
    if (filters == null || RUNNING.get() != null) {
      return null;
    }
    if (changeNothing(filters)) {
      return live;
    }
    RUNNING.set(true);
    try {
      List<ObservationFilter> all = List.copyOf(filters);
      Observation.Context copy =
          all.stream().allMatch(FilterPreview::isBoots)
              ? plainCopyOf(live)
              : MicrometerFields.copyOf(live);
      for (ObservationFilter filter : all) {
        copy = filter.map(copy);
      }
      return copy;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The exception's message may hold the very tag that the filter is there to remove.
      GuardDoor.warnOnce(
          "observation-filter",
          "A span that is still running shows no tags, because the ObservationFilters could not be"
              + " tried on it: "
              + e.getClass().getName(),
          null);
      return null;
    } finally {
      RUNNING.remove();
    }
  }

  /** So it is in most applications: Boot's filter alone, with no tags to add. */
  private boolean changeNothing(Collection<ObservationFilter> all) {
    for (ObservationFilter filter : all) {
      if (filter != idle) {
        if (!isBoots(filter)
            || filter.map(new Observation.Context()).getAllKeyValues().iterator().hasNext()) {
          return false;
        }
        idle = filter;
      }
    }
    return true;
  }

  /** Every application has this filter. It adds common tags, and reads nothing. */
  private static boolean isBoots(ObservationFilter filter) {
    String name = filter.getClass().getName();
    return name.startsWith("org.springframework.boot.")
        && name.endsWith(".PropertiesObservationFilterPredicate");
  }

  private static Observation.Context plainCopyOf(Observation.Context live) {
    Observation.Context copy = new Observation.Context();
    if (live.getName() != null) {
      copy.setName(live.getName());
    }
    copy.setContextualName(live.getContextualName());
    return copy.addLowCardinalityKeyValues(live.getLowCardinalityKeyValues())
        .addHighCardinalityKeyValues(live.getHighCardinalityKeyValues());
  }
}
