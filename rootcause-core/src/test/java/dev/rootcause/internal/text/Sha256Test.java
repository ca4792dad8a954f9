package dev.rootcause.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Random;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class Sha256Test {
  @Test
  void everyLengthOfSeveralBlocks_hashesAsTheJdkDoes() throws GeneralSecurityException {
    Random random = new Random(1);
    byte[] key = new byte[32];
    for (int length = 0; length < 300; length++) {
      byte[] message = new byte[length];
      random.nextBytes(message);
      random.nextBytes(key);
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));

      assertThat(Sha256.of(message))
          .isEqualTo(MessageDigest.getInstance("SHA-256").digest(message));
      assertThat(Sha256.keyed(key, message)).isEqualTo(mac.doFinal(message));
    }
  }
}
