package dev.rootcause.internal.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Copy.Opened;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.door.sources.VariableText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest {
  private static final Redactor DEFAULTS = Redactor.of(true);

  private static ValueRow in(String type, String method, Object... variables) {
    return new ValueRow.Frame(
        new StackTraceElement("shop." + type, method, "A.java", 1), 0, variables);
  }

  private static ValueRow row(Object... variables) {
    return in("Shop", "run", variables);
  }

  private static Opened object(String type, Object... fields) {
    return new Opened(Opened.Shape.OBJECT, type, fields, 0);
  }

  private static String print(Redactor redactor, ValueRow... rows) {
    return Variables.redact(List.of(List.of(rows)), redactor).get(0).stream()
        .map(row -> String.join(" ", VariableText.pairs(row.variables(), 850)))
        .collect(Collectors.joining(" | "))
        .replace("[redacted]", "#");
  }

  private static String print(ValueRow... rows) {
    return print(DEFAULTS, rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "email", "emailId", "customerEMail", "phone_number", "addressLine1", "zipCode",
            "dateOfBirth",
        "cardNumber", "IBAN", "accountNo", "taxId", "this.telephone", "phoneByUserId", "apiKey"
      })
  void personalOrSecretName_hidesTheValue(String name) {
    assertThat(print(row(name, "x-1"))).isEqualTo(name + "=#");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discard",
        "mailbox",
        "cardType",
        "addressId",
        "emailCount",
        "remoteAddress",
        "hotel"
      })
  void similarName_keepsTheValue(String name) {
    assertThat(print(row(name, "x-1"))).isEqualTo(name + "=\"x-1\"");
  }

  @ParameterizedTest
  @CsvSource({
    "4111111111111111, #",
    "pay 4111-1111-1111-1111 now, pay # now",
    "4111111111111111 12 27, # 12 27",
    "2024 4111 1111 1111 1111, 2024 #",
    "ref.378282246310005 and 5555555555554444, ref.# and #",
    "4111111111111112, 4111111111111112",
    "0.4111111111111111, 0.4111111111111111",
    "1700000000004, 1700000000004"
  })
  void cardNumbers_areFoundByShape(String text, String shown) {
    assertThat(print(row("text", text)).replace("\"", "")).isEqualTo("text=" + shown);
  }

  @Test
  void hiddenValue_isHiddenInEveryFrameNameAndText() {
    assertThat(
            print(
                row("copy", "hunter2", "n", 4711, "line", "was hunter2!", "other", 47),
                row("password", "hunter2", "pin", 4711)))
        .isEqualTo("copy=# n=# line=\"was #!\" other=47 | password=# pin=#");
  }

  @Test
  void pieceOfASecret_andTheSecretPartOfAText_areHiddenOnTheirOwn() {
    assertThat(print(row("authorization", "Custom abcdefgh1", "rest", "abcdefgh1")))
        .isEqualTo("authorization=# rest=#");
    assertThat(print(row("line", "user=a;password=tiger", "word", "tiger")))
        .isEqualTo("line=\"user=a;password=#\" word=#");
  }

  @Test
  void secretThatEqualsAFieldsName_hidesAMapsKeyAndNoField() {
    Opened map = new Opened(Opened.Shape.MAP, "", new Object[] {"admin", 1}, 0);

    assertThat(print(row("password", "admin", "user", object("User", "admin", true), "map", map)))
        .isEqualTo("password=# user=User[admin=true] map={#=1}");
  }

  @Test
  void methodsName_standsInForAnArgumentsThatSaysNothing() {
    assertThat(print(in("User", "setPassword", "value", "a1", "tries", 2)))
        .isEqualTo("value=# tries=2");
    assertThat(print(in("User", "withPhone", "value", "a1"))).isEqualTo("value=#");
    assertThat(print(in("User", "checkPassword", "arg0", "a1"))).isEqualTo("arg0=#");
    assertThat(print(in("User", "settleCard", "amount", 250))).isEqualTo("amount=250");
    assertThat(print(DEFAULTS.hide(List.of("salary")), in("User", "setSalary", "value", 900)))
        .isEqualTo("value=#");
  }

  @Test
  void classThatIsASecretOrPersonalData_hidesItsObjectsAndItsFrames() {
    assertThat(
            print(row("a", object("ApiKey", "value", "k1"), "b", object("Address", "line", "l1"))))
        .isEqualTo("a=# b=#");
    assertThat(print(in("Email", "<init>", "value", "a@b"), row("input", "a@b")))
        .isEqualTo("value=# | input=#");
    assertThat(print(in("User$Password", "check", "this.text", "pw"))).isEqualTo("this.text=#");
    assertThat(print(in("EmailService", "send", "tries", 250))).isEqualTo("tries=250");
  }

  @Test
  void keyInOneVariable_hidesTheValueInTheNext() {
    assertThat(print(row("key", "db.password", "value", "a1")))
        .isEqualTo("key=\"db.password\" value=#");
    assertThat(print(row("field", "email", "value", "a@b"))).isEqualTo("field=\"email\" value=#");
  }

  @Test
  void valueThatTheUsersFunctionMasks_isHiddenElsewhere() {
    Redactor masking = DEFAULTS.rewrite((key, value) -> key.equals("name") ? "A." : value);

    assertThat(print(masking, row("name", "Ada Marsh", "greeting", "Dear Ada Marsh")))
        .isEqualTo("name=\"A.\" greeting=\"Dear #\"");
  }

  @Test
  void redactionOff_keepsOnlyTheUsersPatterns() {
    assertThat(
            print(
                Redactor.of(false).hide(List.of("cart")),
                row("email", "a@b", "password", "pw", "n", 4111111111111111L, "cart", "c-1")))
        .isEqualTo("email=\"a@b\" password=\"pw\" n=4111111111111111 cart=#");
  }

  @Test
  void textCutInsideASecret_showsOnlyItsStart() {
    String start = "x ".repeat(2_000) + "postgres://app:tiger";
    Copy cut = new Copy.Cut(start, 9_000);

    assertThat(print(row("text", cut)))
        .isEqualTo("text=\"" + "x ".repeat(100) + "\"...[9000 characters in all]");
  }

  @Test
  void longObject_closesItsMembersBeforeItLosesItsOwnFields() {
    Opened big = object("Big", "text", "y".repeat(400));

    assertThat(print(row("order", object("Order", "a", big, "quantity", -17, "b", big))))
        .isEqualTo("order=Order[a=Big[...], quantity=-17, b=Big[...]]");
  }

  @Test
  void cut_splitsNoCharacter() {
    assertThat(print(row("text", "😰".repeat(500))))
        .matches("text=\"(😰)+\\.{3}\\[\\d+ more characters]\\.{3}(😰)+\"");
  }

  @Test
  void manyVariables_areCountedWhereTheRowEnds() {
    Object[] many = IntStream.range(0, 300).boxed().flatMap(i -> Stream.of("v" + i, i)).toArray();

    assertThat(print(row(many))).startsWith("v0=0 v1=1").matches(".{800,900} \\.{3}\\d+ more");
  }
}
