package cases;

import org.junit.Assert;
import org.junit.Assume;
import org.junit.Test;

public class FourTest {
  @Test(timeout = 60_000)
  public void four() {
    String given = "four";
    Assert.assertEquals("", given);
  }

  @Test
  public void skippedInFour() {
    Assume.assumeTrue(false);
  }
}
