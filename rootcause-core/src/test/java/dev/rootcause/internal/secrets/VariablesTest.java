package dev.rootcause.internal.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest {
  private static final Redactor DEFAULTS = Redactor.of(true);

  private static ValueRow in(String type, String method, Object... variables) {
    return new ValueRow.Frame(
        new StackTraceElement("shop." + type, method, "A.java", 1),
        0,
        ValueRow.Code.HOME,
        variablesOf(variables),
        0);
  }

  private static ValueRow row(Object... variables) {
    return in("Shop", "run", variables);
  }

  private static Value object(String type, Object... fields) {
    return new Value.Group(Value.Shape.OBJECT, type, variablesOf(fields), 0);
  }

  private static Value group(Value.Shape shape, Object... members) {
    return new Value.Group(shape, "", variablesOf(members), 0);
  }

  /** What an author has marked. */
  private record Marked(Object value) {}

  /** Takes names and values in turn. */
  private static List<Variable> variablesOf(Object... pairs) {
    List<Variable> all = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      Variable each = Variable.of((String) pairs[i], valueOf(pairs[i + 1]));
      all.add(pairs[i + 1] instanceof Marked ? each.atLeast(Variable.Privacy.SECRET) : each);
    }
    return all;
  }

  private static Value valueOf(Object given) {
    if (given instanceof Marked marked) {
      return valueOf(marked.value);
    } else if (given instanceof String text) {
      return new Value.Text(text);
    }
    return given instanceof Value value ? value : new Value.Scalar(given);
  }

  private static String print(Redactor redactor, ValueRow... rows) {
    return print(redactor, false, rows);
  }

  private static String print(Redactor redactor, boolean masks, ValueRow... rows) {
    return Variables.redact(List.of(List.of(rows)), redactor, masks).get(0).stream()
        .map(
            row ->
                row.variables().stream()
                    .map(each -> ValueWriter.pair(each.name(), ValueWriter.of(each.value())))
                    .collect(Collectors.joining(" ")))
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
    "1700000000004, 1700000000004",
    "/cards/4111111111111111, /cards/#",
    "/tmp/junit4111111111111111/in.csv, /tmp/junit4111111111111111/in.csv",
    "work/upload4111111111111111.tmp, work/upload4111111111111111.tmp",
    "ask CANARY@example.org., ask #.",
    "to=o'hara+x%40mail.example.co.uk&n=1, to=#&n=1",
    "Jürgen <jürgen@müller.de>, Jürgen <#>",
    "root@db1 has left-pad@1.3.0 and logo@2x.png, root@db1 has left-pad@1.3.0 and logo@2x.png",
    "java.lang.Object@1b6d3586, java.lang.Object@1b6d3586",
    "pay to DE89 3704 0044 0532 0130 00 EUR 5, pay to # EUR 5",
    "GB82WEST12345698765432, #",
    "GB83WEST12345698765432, GB83WEST12345698765432",
    "with dXNlcjpDQU5BUlk= sent, with # sent",
    "VXNlcjoxMjM0NQ== internationalization aGVsbG8gd29ybGQ=, VXNlcjoxMjM0NQ== internationalization aGVsbG8gd29ybGQ=",
    "<a><password>CANARY</password></a>, <a><password>#</password></a>",
    "<wsse:Password Type='t'>CANARY</wsse:Password>, <wsse:Password Type='t'>#</wsse:Password>",
    "login <user> <password> [-v], login <user> <password> [-v]",
    "<key>colour</key><token/>, <key>colour</key><token/>"
  })
  void personalDataAndSecrets_areFoundByShapeAndTheirLookalikesStay(String text, String shown) {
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
    Value map = group(Value.Shape.MAP, "admin", 1);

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
    Value cut = new Value.Start(start, 9_000);

    assertThat(print(row("text", cut)))
        .isEqualTo("text=\"" + "x ".repeat(100) + "\"...[9000 characters in all]");
  }

  @Test
  void numberUnderAPersonalName_isHiddenOnlyIfItIsTheData() {
    assertThat(
            print(
                row(
                    "emailsSent",
                    170,
                    "birthRate",
                    1.5,
                    "cards",
                    520,
                    "emails",
                    300,
                    "phoneCalls",
                    410)))
        .isEqualTo("emailsSent=170 birthRate=1.5 cards=520 emails=300 phoneCalls=410");
    assertThat(
            print(
                row(
                    "phone",
                    5550100,
                    "zipCode",
                    10115,
                    "birthYear",
                    1970,
                    "ssnDigits",
                    1234,
                    "accountNo",
                    77)))
        .isEqualTo("phone=# zipCode=# birthYear=# ssnDigits=# accountNo=#");
  }

  @Test
  void addressOfACell_shows() {
    assertThat(
            print(
                row("addr", object("CellAddress", "row", 3), "address", object("Place", "row", 3))))
        .isEqualTo("addr=CellAddress[row=3] address=#");
  }

  @Test
  void whatItsAuthorMarked_isHiddenWhateverTheSettings() {
    ValueRow row =
        row(
            "p",
            object(
                "Patient", "ward", 7, "diagnosis", new Marked("measles"), "vip", new Marked(true)),
            "note",
            "has measles");

    for (Redactor redactor :
        List.of(DEFAULTS, Redactor.of(false), DEFAULTS.show(List.of("diagnosis")))) {
      assertThat(print(redactor, row))
          .isEqualTo("p=Patient[ward=7, diagnosis=#, vip=#] note=\"has #\"");
    }
  }

  @Test
  void allowedKeys_reachNestedFieldsAndOthersHideNoEqualValue() {
    Value msg = object("Msg", "topic", "orders", "offset", 4711, "payload", "CANARY");
    Value map = group(Value.Shape.MAP, "CANARY", 1, "offset", 2);
    Redactor strict = DEFAULTS.allowOnly(List.of("topic", "offset"));

    assertThat(
            print(
                strict,
                row(
                    "msg",
                    msg,
                    "topic",
                    "orders",
                    "name",
                    "orders",
                    "map",
                    map,
                    "other",
                    object("A", "b", 1))))
        .isEqualTo(
            "msg=Msg[topic=\"orders\", offset=4711, ...1 more] topic=\"orders\" name=# map={offset=2, ...1 more} other=#");
    assertThat(print(strict, row("password", "tiger", "topic", "tiger", "credentials", msg)))
        .isEqualTo("password=# topic=# credentials=#");
  }

  @Test
  void masked_printsNoTextButMatchesEqualOnes() {
    Value byName = group(Value.Shape.MAP, "CANARY", 'C');
    Value byNumber = group(Value.Shape.TABLE, "7", new Value.Constant("OPEN"));
    String printed =
        print(
            DEFAULTS,
            true,
            row(
                "a",
                "CANARY",
                "b",
                object("B", "c", "CANARZ", "n", 17, "on", true, "none", Value.NULL),
                "map",
                byName,
                "table",
                byNumber,
                "path",
                new Value.Data("/CANARY"),
                "long",
                new Value.Start("CANARY!", 9_000),
                "empty",
                "",
                "password",
                "tiger"));
    List<String> hashes =
        Pattern.compile("#\\p{XDigit}{8}")
            .matcher(printed)
            .results()
            .map(MatchResult::group)
            .toList();

    assertThat(printed.replaceAll(" #\\p{XDigit}{8}", ""))
        .isEqualTo(
            "a=[6 chars] b=B[c=[6 chars], n=17, on=true, none=null] map={[6 chars]=[1 char]} table={7=OPEN} path=[7 chars] long=[9000 chars] empty=\"\" password=#");
    assertThat(hashes.get(0)).isEqualTo(hashes.get(2)).isNotEqualTo(hashes.get(1));
  }

  @Test
  void masked_opensShownNamesAtAnyDepthAndNamesNoThread() {
    ValueRow row = row("a", object("A", "b", object("B", "topic", "orders", "name", "CANARY")));

    assertThat(print(DEFAULTS.show(List.of("topic")), true, row))
        .startsWith("a=A[b=B[topic=\"orders\", name=[6 chars #");
    assertThat(
            Variables.redact(
                    List.of(List.of(new ValueRow.Thrown(ValueRow.Thrown.ELSEWHERE, "CANARY"))),
                    DEFAULTS,
                    true)
                .get(0)
                .get(0)
                .note())
        .isEqualTo("thrown on another thread");
  }

  @Test
  void objectThatIsHiddenByItsName_hidesOnlyItsSecretsElsewhere() {
    Value token = object("Token", "image", "SELECT", "file", "/data/in.sql", "password", "tiger");

    assertThat(
            print(row("token", token, "sql", "SELECT 1", "path", "/data/in.sql", "word", "tiger")))
        .isEqualTo("token=# sql=\"SELECT 1\" path=\"/data/in.sql\" word=#");
  }

  @Test
  void wrapperOrListThatIsHiddenByItsName_hidesItsTextElsewhere() {
    assertThat(
            print(
                row(
                    "apiKey",
                    object("Key", "value", "k-17"),
                    "secrets",
                    group(Value.Shape.LIST, "", "b-19"),
                    "a",
                    "k-17",
                    "b",
                    "b-19")))
        .isEqualTo("apiKey=# secrets=# a=# b=#");
  }

  @Test
  void objectThatTheUserHides_hidesAllItsTextElsewhere() {
    Value patient = object("Patient", "name", "Ada Marsh", "ward", "west");

    assertThat(print(DEFAULTS.hide(List.of("patient")), row("patient", patient, "to", "Ada Marsh")))
        .isEqualTo("patient=# to=#");
  }

  @Test
  void jaasEntry_isHiddenWholeByItsNameAndByItsShape() {
    String entry =
        "org.apache.kafka.common.security.plain.PlainLoginModule required user_billing=\"CANARY\";";

    assertThat(print(row("line", entry))).isEqualTo("line=#");
    assertThat(print(row("all", group(Value.Shape.MAP, "sasl.jaas.config", "user_billing=CANARY"))))
        .isEqualTo("all={sasl.jaas.config=#}");
  }
}
