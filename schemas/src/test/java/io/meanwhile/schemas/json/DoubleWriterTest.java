package io.meanwhile.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DoubleWriterTest {
  private static String text(double value) {
    byte[] out = new byte[DoubleWriter.ROOM];
    return new String(out, 0, DoubleWriter.write(value, out, 0), UTF_8);
  }

  @Test
  void randomNumbersReadBackAndAreAsShortAsJacksons() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 200_000; k++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-41, 18));
      assertThat(Double.parseDouble(text(value))).isEqualTo(value);
      assertThat(text(value)).hasSameSizeAs(NumberOutput.toString(value, true));
    }
  }

  @Test
  void shortDecimalsStayShort() {
    for (int exponent = -41; exponent < 18; exponent++) {
      for (int digits = 0; digits < 2000; digits++) {
        double value = Double.parseDouble(digits + "e" + exponent);
        assertThat(text(value)).isEqualTo(NumberOutput.toString(value, true));
      }
    }
  }

  @Test
  void theNeighboursOfPowersOfTwoAndTenReadBack() {
    for (int power = -1074; power < 1023; power++) {
      for (double edge :
          new double[] {Math.scalb(1.0, power), Double.parseDouble("1e" + power / 4)}) {
        for (double value : new double[] {Math.nextDown(edge), edge, Math.nextUp(edge), -edge}) {
          assertThat(Double.parseDouble(text(value))).isEqualTo(value);
        }
      }
    }
  }
}
