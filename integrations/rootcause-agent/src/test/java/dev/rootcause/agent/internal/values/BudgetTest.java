package dev.rootcause.agent.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.agent.internal.values.Budget.Grant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final int BYTES = 8_192;

  private long millis = 1;
  private final Budget budget = new Budget(() -> millis);

  /** One that is made at a place, and has come there by a way. */
  private static Throwable made(int place, int way) {
    Throwable exception =
        new IllegalStateException() {
          @Override
          public synchronized Throwable fillInStackTrace() {
            return this;
          }
        };
    exception.setStackTrace(
        IntStream.of(place, 0, 0, 0, way)
            .mapToObj(line -> new StackTraceElement("T", "run", "T.java", line))
            .toArray(StackTraceElement[]::new));
    return exception;
  }

  private boolean record(Throwable exception) {
    Grant grant = budget.grant(exception);
    if (grant != null) {
      budget.spend(grant, BYTES);
    }
    return grant != null;
  }

  private long swallow(int count, int ways) {
    return IntStream.range(0, count).filter(i -> record(made(1, i % ways))).count();
  }

  private long reads(int count, int way) {
    return IntStream.range(0, count).filter(i -> budget.grantToRead(made(1, way)) != null).count();
  }

  @Test
  void commonStack_isReadTenTimesASecondUntilItIsShown_andLeavesOthersTheirs() {
    assertThat(reads(5_000, 1)).isBetween(256L, 280L);
    millis += 1_000;
    assertThat(reads(5_000, 1)).isBetween(10L, 11L);
    assertThat(record(made(1, 1))).isTrue();
    assertThat(reads(200, 2)).isEqualTo(200);

    assertThat(budget.shown(made(1, 1), false, true)).as("it was refused").isTrue();
    assertThat(reads(200, 1)).isEqualTo(200);
  }

  @Test
  void unseenExceptions_shareOneBudgetHoweverManyStacksTheyHave() {
    assertThat(swallow(50_000, 20) * BYTES).isBetween(16L << 20, 24L << 20);

    millis += 1_000;
    assertThat(swallow(50_000, 20) * BYTES).isLessThanOrEqualTo(1 << 18);
  }

  @Test
  void noisyStacks_leaveRoomForARareOneAtTheSamePlaceAndForItsRetries() {
    swallow(50_000, 40);

    assertThat(IntStream.range(0, 5).mapToObj(i -> record(made(1, 99)))).containsOnly(true);
  }

  @Test
  void endlessWaysToOnePlace_leaveRoomForAnotherPlace() {
    assertThat(swallow(50_000, 50_000)).isLessThan(4_000);
    assertThat(budget.grant(made(2, 0))).isEqualTo(Grant.FIRST);
  }

  @Test
  void failureThatIsLoggedAtTimes_hasValuesUntilItIsNoLongerLogged() {
    swallow(50_000, 40);
    budget.shown(made(1, 7), false, true);

    assertThat(IntStream.range(0, 5_000).filter(i -> record(made(1, 7)))).hasSize(2_048);
  }

  @Test
  void stormOfEntries_hasValuesInABurstAndThenAFewTimesASecond() {
    assertThat(log(1_000)).isEqualTo(Budget.ENTRIES_AT_ONCE);

    millis += 2_000;
    assertThat(log(1_000)).isEqualTo(2 * Budget.ENTRIES_PER_SECOND);
    millis -= 60_000;
    assertThat(log(1_000)).isZero();
    millis += 1_000;
    assertThat(log(1_000)).isEqualTo(Budget.ENTRIES_PER_SECOND);
  }

  private int log(int count) {
    int withValues = 0;
    for (int i = 0; i < count; i++) {
      boolean has = record(made(1, 1));
      budget.shown(made(1, 1), has, true);
      withValues += has ? 1 : 0;
    }
    return withValues;
  }
}
