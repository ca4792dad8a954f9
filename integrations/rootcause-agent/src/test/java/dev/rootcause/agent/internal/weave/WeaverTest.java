package dev.rootcause.agent.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

class WeaverTest {

  /** The JVM can crash when it redefines a class whose constants have moved. */
  @Test
  void wovenClass_keepsItsConstantsWhereTheyWere() throws IOException {
    byte[] own = Files.readAllBytes(Path.of("target/test-classes/shop/targets/Types$Range.class"));
    int firstConstant = 10;
    int end = new ClassReader(own).header;

    byte[] woven = StubWriter.weave(own);

    assertThat(woven.length).isGreaterThan(own.length);
    assertThat(Arrays.copyOfRange(woven, firstConstant, end))
        .isEqualTo(Arrays.copyOfRange(own, firstConstant, end));
  }
}
