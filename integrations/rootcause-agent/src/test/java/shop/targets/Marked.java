package shop.targets;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Map;

@SuppressWarnings({"UnusedVariable"})
public final class Marked {
  private Marked() {}

  /** It is not kept at run time. */
  @interface Redacted {}

  @Target(ElementType.FIELD)
  @interface LogMasked {}

  @interface CaseSensitive {}

  record Patient(int ward, @Redacted String diagnosis, @CaseSensitive String code) {}

  record Sensitive<T>(T value) {
    void open(String key) {
      // > key=[redacted] this.value=[redacted]
      Fail.now();
    }
  }

  @Redacted
  record Chart(int pulse) {}

  interface Insured {
    @Redacted
    String getPolicy();
  }

  static class Person {
    @LogMasked String faith = "CANARY-1";
  }

  static final class Visitor extends Person implements Insured {
    final String policy = "CANARY-2";
    final String room = "r7";

    @Override
    public String getPolicy() {
      return policy;
    }
  }

  /** The test names it in {@code rootcause.hide-types}. */
  static class Salary {}

  static final class Bonus extends Salary {
    final int cents = 990;
  }

  record Mask(int bits) {}

  public static void annotations() {
    Patient patient = new Patient(3, "CANARY-3", "a1");
    String note = "has " + patient.diagnosis();

    // > patient=Patient[ward=3, diagnosis=[redacted], code="a1"] note="has [redacted]"
    Fail.now();
  }

  public static void inheritedAndWholeClasses() {
    Visitor v = new Visitor();
    Chart chart = new Chart(61);
    // > v=Visitor[policy=[redacted], room="r7", faith=[redacted]] chart=[redacted]
    Fail.now();
  }

  public static void parameters() {
    admit(4L, "CANARY-4");
  }

  private static void admit(long bed, @Redacted String reason) {
    // > bed=4 reason=[redacted]
    Fail.now();
  }

  @Target(ElementType.TYPE_USE)
  @interface Confidential {}

  static final class Dossier {
    final String mrn = "CANARY-8";

    @Redacted
    String getMRN() {
      return mrn;
    }
  }

  record Key(String name) {}

  public static void acronymsAndMarksOnTypes() {
    refer(new Dossier(), "CANARY-9", Map.of(new Key("pin"), 7));
  }

  private static void refer(Dossier file, @Confidential String why, Map<Key, Integer> byKey) {
    // > file=Dossier[mrn=[redacted]] why=[redacted] byKey={Key=7}
    Fail.now();
  }

  public static void types() {
    Object wrapped = List.of(7, new Sensitive<>("CANARY-5"));
    Salary pay = new Bonus();
    Mask mask = new Mask(24);
    // > wrapped=[7, [redacted]] pay=[redacted] mask=Mask[bits=24]
    Fail.now();
  }

  public static void insideASecretType() {
    new Sensitive<>("CANARY-6").open("CANARY-7");
  }
}
