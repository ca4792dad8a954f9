package dev.rootcause.internal.door.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CrossingTest {
  /** An agent and a library of one version of the entrance must agree on all of this. */
  @Test
  void whatCrosses_changesOnlyWithTheVersion() {
    Stream<String> classes =
        Crossing.CLASSES.stream()
            .map(
                type ->
                    type.getSimpleName()
                        + (type.isEnum()
                            ? List.of(type.getEnumConstants())
                            : Stream.of(type.getRecordComponents())
                                .map(RecordComponent::getName)
                                .toList()));
    Stream<String> calls =
        Stream.of(FactSource.class, ValueSource.class)
            .flatMap(type -> Stream.of(type.getMethods()))
            .map(method -> method.getName() + "/" + method.getParameterCount())
            .sorted();

    assertThat(
            Crossing.VERSION
                + "\n"
                + classes.collect(Collectors.joining("\n"))
                + "\n"
                + calls.toList()
                + "\n")
        .isEqualTo(
            """
            3
            Request[parts, usesUp]
            Part[MESSAGES, FRAMES, SPANS, ATTACHMENTS, REMARKS, VALUES, SURROUNDINGS, FINGERPRINT, ENTRY, DATA, UNLOGGED, OBJECTS]
            Table[kind, title, ids, rows]
            Row[id, role, name, attributes, remark]
            Caught[exceptions, omitted]
            Chain[links, millis]
            Link[exception, place]
            Answer[rows, redacts]
            Message[variables]
            Frame[frame, depth, code, variables, omitted]
            Fields[variables, omitted]
            Thrown[text, thread]
            Missing[text]
            Code[HOME, PROJECT, LIBRARY]
            Variable[name, value, isUsed, privacy]
            Privacy[USUAL, UNNAMED, SECRET]
            Text[text]
            Start[text, length]
            Window[text, focus, at, length]
            Scalar[value]
            Data[text]
            Constant[text]
            Summary[text]
            Group[shape, type, members, omitted]
            Shape[OBJECT, LIST, MAP, TABLE]
            [about/2, above/1, around/4, caught/0, logged/4, passedBy/1, valuesOf/3, wrapperOf/1]
            """);
  }
}
