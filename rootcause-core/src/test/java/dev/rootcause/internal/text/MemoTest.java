package dev.rootcause.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MemoTest {
  private final AtomicInteger calls = new AtomicInteger();
  private final Memo<Integer> memo = new Memo<>(name -> calls.incrementAndGet());

  @Test
  void answer_isKeptUntilThousandsOfOthersNeedTheRoom() {
    assertThat(memo.apply("first")).isEqualTo(memo.apply("first"));
    for (int i = 0; i < 10_000; i++) {
      memo.apply("name" + i);
    }
    assertThat(memo.apply("first")).isEqualTo(10_002);
  }

  @Test
  void longText_isNeverKept() {
    String text = "x".repeat(257);
    assertThat(memo.apply(text)).isNotEqualTo(memo.apply(text));
  }
}
