package io.meanwhile.cli;

import io.meanwhile.engine.GeneratingVector;
import io.meanwhile.engine.InvalidInputException;
import io.meanwhile.engine.LatticeWeights;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "lattice",
    description = "Construct a generating vector, and print it in LDData's lattice format.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  meanwhile lattice --points 997 --weights pod-price > vector.txt")
final class LatticeCommand implements Callable<Integer> {
  @Option(names = "--points", required = true, paramLabel = "N", description = "A prime.")
  int points;

  @Option(
      names = "--dimensions",
      paramLabel = "D",
      description = "One fewer than the fixings (default: 255).")
  int dimensions = 255;

  @Option(
      names = "--decay",
      paramLabel = "X",
      description =
          "The paper's Lambda_0 = volatility * sqrt(years * (2 + 1/fixings)) (default: 0.283).")
  double decay = 0.283;

  @Option(
      names = "--weights",
      paramLabel = "KIND",
      description = "product (default), pod-price, pod-cdf or pod-pdf.")
  String weights = "product";

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    GeneratingVector vector;
    try {
      vector = GeneratingVector.construct(points, dimensions, decay, kind());
    } catch (InvalidInputException invalid) {
      throw new ParameterException(spec.commandLine(), "--" + invalid.getMessage(), invalid);
    }
    double exponent = Math.floor(vector.log10WorstCaseError());
    PrintWriter out = spec.commandLine().getOut();
    out.println("# lattice");
    out.println("# component by component, " + weights + " weights, Lambda_0 = " + decay);
    out.printf(
        Locale.ROOT,
        "# worst-case error %.6fe%.0f%n",
        Math.pow(10, vector.log10WorstCaseError() - exponent),
        exponent);
    out.println(dimensions + " # dimensions");
    out.println(points + " # points");
    Arrays.stream(vector.components()).forEach(out::println);
    out.flush();
    return 0;
  }

  private LatticeWeights kind() {
    return Arrays.stream(LatticeWeights.values())
        .filter(kind -> kind.name().replace('_', '-').equalsIgnoreCase(weights))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(),
                    "--weights is "
                        + weights
                        + ": it must be product, pod-price, pod-cdf or pod-pdf"));
  }
}
