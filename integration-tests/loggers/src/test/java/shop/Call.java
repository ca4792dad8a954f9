package shop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One logging call of the generated workload.
 *
 * @param lane the thread that makes it; lane 0 runs alone
 * @param debug whether it is below the logger's level
 */
public record Call(
    int id,
    int round,
    int lane,
    boolean debug,
    Style style,
    Verdict verdict,
    Oddity oddity,
    Place place,
    boolean sampled) {
  public static final int ROUNDS = 2;
  static final int LANES = 4;
  static final String DENIED = "entry DENY";
  public static final List<Call> ALL = generate(new Random(18));

  public enum Style {
    PLAIN,
    ARGUMENT,
    SUPPLIER,
    FLUENT
  }

  /** The filters of an output look for these words in the message, and for ACCEPT first. */
  public enum Verdict {
    NEUTRAL,
    DENY,
    ACCEPT_BEFORE_DENY,
    GLOBALLY_ON,
    GLOBALLY_OFF
  }

  public enum Place {
    NO_SPAN,
    LOGGED_IN_A_SPAN,
    THROWN_IN_A_SPAN
  }

  /** Every second round has a global filter, which itself changes what a disabled call costs. */
  static boolean hasGlobalFilter(int round) {
    return round % 2 == 1;
  }

  public boolean isDisabled() {
    return debug && !(verdict == Verdict.GLOBALLY_ON && hasGlobalFilter(round));
  }

  /** Each round has each oddity in each style. */
  private static List<Call> generate(Random random) {
    List<Call> calls = new ArrayList<>();
    List<Oddity> oddities = new ArrayList<>(List.of(Oddity.values()));
    for (int round = 0; round < ROUNDS; round++) {
      Collections.shuffle(oddities, random);
      for (Oddity oddity : oddities) {
        for (Style style : Style.values()) {
          for (int i = 0; i < (oddity.behaves() ? 3 : 1); i++) {
            calls.add(
                new Call(
                    calls.size(),
                    round,
                    oddity.behaves() ? random.nextInt(LANES) : 0,
                    random.nextInt(3) == 0,
                    style,
                    random.nextBoolean() ? Verdict.NEUTRAL : pick(Verdict.values(), random),
                    oddity,
                    pick(Place.values(), random),
                    random.nextBoolean()));
          }
        }
      }
    }
    return List.copyOf(calls);
  }

  private static <T> T pick(T[] values, Random random) {
    return values[random.nextInt(values.length)];
  }
}
