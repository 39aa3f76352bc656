package io.meanwhile.cli;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.schemas.AccuracyOptions;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.valuation.Accuracies;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** How hard to work, as flags. */
final class AccuracyFlags {
  @Option(names = "--tolerance", description = "Converge at this error per spot (default: 1e-7).")
  @Nullable Double tolerance;

  @Option(names = "--confidence", description = "Of every error bar (default: 0.95).")
  @Nullable Double confidence;

  @Option(names = "--seed", description = "Of the random shifts (default: fixed).")
  @Nullable Long seed;

  @Option(names = "--method", description = "fast (default), preint-qmc, qmc, preint-mc or mc.")
  @Nullable String method;

  @Option(names = "--points", description = "Fix the lattice size N, a prime.")
  @Nullable Integer points;

  @Option(names = "--shifts", description = "Fix the number of shifts L.")
  @Nullable Integer shifts;

  @Option(names = "--max-samples", description = "The budget of N x L (default: 2097152).")
  @Nullable Long maxSamples;

  /** Throws {@link ParameterException} for a value that the engine does not accept. */
  Accuracy accuracy(CommandLine command) {
    try {
      return Accuracies.of(under(AccuracyOptions.DEFAULT));
    } catch (RefusedException refused) {
      throw new ParameterException(command, refused.problem().describe());
    }
  }

  /** A request's own options, with these flags for those that it leaves out. */
  AccuracyOptions under(AccuracyOptions own) {
    return new AccuracyOptions(
        own.tolerance() != null ? own.tolerance() : tolerance,
        own.confidence() != null ? own.confidence() : confidence,
        own.seed() != null ? own.seed() : seed,
        own.method() != null ? own.method() : method,
        own.points() != null ? own.points() : points,
        own.shifts() != null ? own.shifts() : shifts,
        own.maxSamples() != null ? own.maxSamples() : maxSamples);
  }
}
