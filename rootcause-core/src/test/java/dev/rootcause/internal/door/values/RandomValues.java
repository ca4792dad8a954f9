package dev.rootcause.internal.door.values;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes values of every kind, out of the given names and pieces of text. */
public record RandomValues(Random random, List<String> names, List<String> pieces) {

  public List<Variable> variables(int levels) {
    return Stream.generate(() -> Variable.of(oneOf(names), value(levels)))
        .limit(random.nextInt(5))
        .toList();
  }

  private <T> T oneOf(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private String text() {
    return Stream.generate(() -> oneOf(pieces))
        .limit(random.nextInt(4))
        .collect(Collectors.joining());
  }

  public Value value(int levels) {
    return switch (random.nextInt(levels > 0 ? 12 : 8)) {
      case 0, 1 -> new Value.Text(text());
      case 2 -> new Value.Start(text(), 5_000);
      case 3 -> window();
      case 4 ->
          new Value.Scalar(
              oneOf(
                  List.of(
                      -17,
                      1L << 40,
                      0.5,
                      Double.NaN,
                      new BigDecimal("1E+3"),
                      true,
                      'c',
                      '\'',
                      '"',
                      ' ',
                      ']',
                      '\n',
                      '\\')));
      case 5 -> new Value.Data(text());
      case 6 ->
          oneOf(
              List.of(
                  Value.NULL,
                  Value.HIDDEN,
                  new Value.Constant("OPEN"),
                  new Value.Constant("java.lang.String.class")));
      case 7 ->
          new Value.Summary(
              oneOf(
                  List.of(
                      "Pool$1",
                      "[2 items]",
                      "char[8]",
                      "Big[...]",
                      "[no longer used]",
                      "[3 chars #2c57211c]",
                      "(as order at Shop.java:18)",
                      "(mock of Till)")));
      case 8 ->
          new Value.Group(Value.Shape.OBJECT, "Order", variables(levels - 1), random.nextInt(3));
      case 9 ->
          new Value.Group(
              Value.Shape.OBJECT, "Optional", List.of(Variable.of("", value(levels - 1))), 0);
      case 10 ->
          new Value.Group(
              Value.Shape.LIST,
              "",
              variables(levels - 1).stream().map(each -> each.named("")).toList(),
              random.nextInt(3));
      default ->
          new Value.Group(
              Value.Shape.MAP,
              "",
              variables(levels - 1).stream().map(each -> each.named(text())).toList(),
              random.nextInt(3));
    };
  }

  private Value window() {
    String before = text();
    return new Value.Window(
        before + text(), before.length(), before.length() + random.nextInt(2) * 900, 1_000);
  }
}
