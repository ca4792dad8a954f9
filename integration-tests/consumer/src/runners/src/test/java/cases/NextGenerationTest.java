package cases;

import org.testng.Assert;
import org.testng.annotations.Test;

public class NextGenerationTest {
  @Test
  public void testng() {
    String given = "testng";
    Assert.assertEquals(given, "");
  }

  @Test(expectedExceptions = ArithmeticException.class)
  public void expectedInTestng() {
    new Till().share(0);
  }
}
