package cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;

@TestMethodOrder(MethodOrderer.MethodName.class)
class JupiterTest {
  private static final RuntimeException SHARED = new IllegalStateException("shared");

  @Test
  void junitAssertion() {
    List<Integer> built = List.of(1, 2);
    int size = built.size();
    assertEquals(3, size);
  }

  @Test
  void assertjAssertion() {
    String given = "assertj";
    assertThat(given).isEmpty();
  }

  @Test
  void expectsAnotherException() {
    String given = "3l.5";
    assertThatThrownBy(() -> new BigDecimal(given)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void soft() {
    String given = "soft";
    SoftAssertions softly = new SoftAssertions();
    softly.assertThat(given).isEmpty();
    softly.assertThat(given).isBlank();
    softly.assertAll();
  }

  @Test
  void all() {
    int one = 1;
    int two = 2;
    assertAll(() -> assertEquals(0, one), () -> assertEquals(0, two));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 0})
  void parameterized(int guests) {
    new Till().share(guests);
  }

  @TestFactory
  Stream<DynamicTest> dynamic() {
    return IntStream.range(0, 300)
        .mapToObj(id -> DynamicTest.dynamicTest("d" + id, () -> assertEquals(-1, id)));
  }

  @Test
  void failsOnAnotherThread() {
    String given = "elsewhere";
    assertTimeoutPreemptively(Duration.ofMinutes(1), () -> assertEquals("", given));
  }

  @Test
  void timesOut() {
    String given = "waiting";
    assertTimeoutPreemptively(Duration.ofMillis(1), () -> new CountDownLatch(1).await());
  }

  @Test
  void mocks() {
    Till till = Mockito.mock(Till.class);
    Runnable task = Mockito.mock(Runnable.class);
    ArrayList<?> list = Mockito.mock(ArrayList.class);
    Till spy = Mockito.spy(new Till());
    assertThrows(
        ArithmeticException.class,
        () -> spy.share(Mockito.mockingDetails(list).getInvocations().size()));
    Mockito.verifyNoInteractions(list);
    assertEquals(1, till.share(1));
  }

  @Test
  void report() {
    throw new Report("Cannot ship").attach("truck", "T-52").context("Cannot sell");
  }

  @Test
  void sharedFails() {
    throw SHARED;
  }

  @Test
  void sharedPassesAfterwards() {
    assertEquals(0, SHARED.getSuppressed().length);
    assertThat(SHARED).hasNoSuppressedExceptions();
    assertEquals(
        0,
        assertThrows(ArithmeticException.class, () -> new Till().share(0)).getSuppressed().length);
    assertThat(Reports.attachment(new RuntimeException(new Report("x").attach("n", 7)), "n"))
        .contains(7);
  }

  @Test
  void skipped() {
    String given = "skipped";
    Assumptions.assumeTrue(given.isEmpty());
  }

  @Nested
  class SetUp {
    @BeforeEach
    void prepare() {
      String given = "set-up";
      new Till().share(0);
    }

    @Test
    void nested() {}
  }
}
