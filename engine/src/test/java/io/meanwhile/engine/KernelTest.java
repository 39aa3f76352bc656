package io.meanwhile.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static final List<Kernel> KERNELS = List.of(ScalarKernel.INSTANCE, Kernels.best());

  @Test
  void theVectorKernelIsChosenWhenItsModuleIsThere() {
    assertThat(Kernels.description()).startsWith("vector kernel");
  }

  @Test
  void functionsMatchCommonsMath() {
    SplittableRandom random = new SplittableRandom(1);
    double[] out = new double[Kernel.BLOCK];
    for (int round = 0; round < 100; round++) {
      double[] x = random.doubles(Kernel.BLOCK, -12, 12).toArray();
      for (Kernel kernel : KERNELS) {
        kernel.exp(50, x, 1, out);
        double[] exponentials = out.clone();
        kernel.log(exponentials, out);
        for (int i = 0; i < x.length; i++) {
          assertThat(exponentials[i] / FastMath.exp(50 * x[i] + 1)).isCloseTo(1, within(1e-15));
          assertThat(out[i] - FastMath.log(exponentials[i]))
              .isCloseTo(0, within(3e-16 * (1 + Math.abs(out[i]))));
        }
        kernel.normalCdf(1, x, 0, out);
        for (int i = 0; i < x.length; i++) {
          assertThat(out[i] / cdf(x[i])).isCloseTo(1, within(1e-13));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-14, 1e-10, 1e-5, 0.075, 0.5, 0.925, 0.999999})
  void latticeNormalsInvertTheCdfIntoBothTails(double shift) {
    double[] indices = new double[Kernel.BLOCK];
    Arrays.setAll(indices, i -> i);
    double[] out = new double[Kernel.BLOCK];
    for (Kernel kernel : KERNELS) {
      kernel.latticeNormals(indices, 29 / 67.0, shift, out);
      for (int i = 0; i < out.length; i++) {
        double u = Math.max(Kernel.UNIT_MARGIN, (i * (29 / 67.0) + shift) % 1);
        assertThat(cdf(-Math.abs(out[i])) / Math.min(u, 1 - u)).isCloseTo(1, within(1e-13));
        assertThat(out[i] * (u - 0.5)).isNotNegative();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "3, 67", "9, 61", "10, 127", "33, 131", "257, 31"})
  void kernelsAgreeAtAwkwardLengths(int fixings, int points) {
    AsianOption option =
        AsianOption.averagePrice(OptionType.PUT, 1, Average.evenlySpaced(fixings, 1));
    Market market = Market.of(1, 0.3, 0.1);
    Reduction reduction = Reduction.of(option, market);
    for (Method method : List.of(Method.FAST, Method.PREINT_QMC)) {
      List<Valuation> both =
          KERNELS.stream()
              .map(
                  kernel -> {
                    Sampler sampler = new Sampler(reduction.sum(), method, kernel);

                    List<double[][]> shifts =
                        List.of(
                            sampler.sample(
                                Normals.of(reduction.sum(), method, points, 7, 0), () -> false),
                            sampler.sample(
                                Normals.of(reduction.sum(), method, points, 7, 1), () -> false));
                    return new Valuer(option, market, reduction)
                        .value(new SampledCurve(sampler, shifts, 0.95), true);
                  })
              .toList();
      assertThat(both.get(1).price().value()).isCloseTo(both.get(0).price().value(), within(1e-12));
      assertThat(both.get(1).cdf().value()).isCloseTo(both.get(0).cdf().value(), within(1e-12));
      assertThat(both.get(1).pdf().value()).isCloseTo(both.get(0).pdf().value(), within(1e-12));
      assertThat(both.get(1).greeks().vega().value())
          .isCloseTo(both.get(0).greeks().vega().value(), within(1e-12));
    }
  }

  private static double cdf(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }
}
