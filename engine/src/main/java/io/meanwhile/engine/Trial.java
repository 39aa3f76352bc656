package io.meanwhile.engine;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * One point of the paper's experiment: a method at one strike, on exactly N·L points. Lattice
 * methods take the standard error over the shifts, and Monte Carlo over all the points.
 */
public final class Trial {

  private Trial() {}

  /**
   * Runs on the calling thread. {@link Method#FAST} always samples its whole curve and Greeks.
   *
   * @param accuracy with both the points and the shifts fixed
   * @param weights of the lattice for {@link Method#PREINT_QMC}; other methods ignore them
   */
  public static Valuation run(
      AsianOption option, Market market, Accuracy accuracy, LatticeWeights weights) {
    Require.that(
        Effort.isFixed(accuracy), "points", "automatic", "fixed, with the shifts, for a trial");
    Method method = accuracy.method();
    Reduction reduction = Reduction.of(option, market);
    LognormalSum sum = reduction.sum();
    double x = reduction.strike();
    if (method == Method.FAST || sum.size() <= 1 || x <= 0) {
      return Pricer.price(option, market, accuracy);
    }
    PrincipalPaths.requireTractable(sum);
    IntFunction<Normals> shifts =
        shift -> Normals.of(sum, method, accuracy.points, accuracy.seed(), shift);
    if (method == Method.PREINT_QMC && weights != LatticeWeights.PRODUCT) {
      Lattice lattice =
          new Lattice(
              accuracy.points,
              GeneratingVector.construct(
                      accuracy.points, sum.size() - 1, Lattice.decayFor(sum), weights)
                  .components());
      shifts = shift -> Normals.shifted(sum, method, lattice, accuracy.seed(), shift);
    }

    Kernel kernel = Kernels.forPoints((long) accuracy.points * accuracy.shifts, sum);
    Tally tally = new Tally();
    Tally shift = method.usesLattice() ? new Tally() : tally;
    Consumer<Normals> sampler =
        method.preintegrates()
            ? preintegrated(kernel, sum, x, shift)
            : plain(kernel, sum, x, shift);
    for (int index = 0; index < accuracy.shifts; index++) {
      sampler.accept(shifts.apply(index));
      if (method.usesLattice()) {
        shift.drainInto(tally);
      }
    }
    Curve curve =
        new Curve() {
          @Override
          public Reading read(double strike, boolean callSide) {
            return tally.reading(
                Preintegral.decided(x, false, callSide, 1, 0, 0).channels(), accuracy.confidence());
          }

          @Override
          public boolean hasDensity() {
            return method.preintegrates();
          }
        };
    return new Valuer(option, market, reduction).value(curve, false);
  }

  private static Consumer<Normals> plain(Kernel kernel, LognormalSum sum, double x, Tally tally) {
    PlainSampler sampler = new PlainSampler(sum);
    return normals ->
        sampler.draw(
            kernel,
            normals,
            () -> false,
            draw -> tally.add(Math.max(0, x - draw), draw <= x ? 1 : 0, 0));
  }

  private static Consumer<Normals> preintegrated(
      Kernel kernel, LognormalSum sum, double x, Tally tally) {
    Paths paths = new PrincipalPaths(sum);
    Collapse collapse = new Collapse(sum, paths.loadings());
    Masses masses = new Masses(collapse.nodes.count, Kernel.BLOCK);
    Paths.Block block = new Paths.Block(sum.size());
    return normals ->
        normals.forEachBlock(
            kernel,
            () -> false,
            (path, lanes) -> {
              paths.build(kernel, path, block);
              collapse.apply(kernel, block.logs, block.slopes, masses);
              for (int i = 0; i < lanes; i++) {
                double[] channels = new Preintegral(collapse.nodes, masses, i).putChannels(x);
                tally.add(
                    channels[Channel.VALUE.index()],
                    channels[Channel.CDF.index()],
                    channels[Channel.PDF.index()]);
              }
            });
  }

  /** Running moments of the put, the cdf and the pdf. */
  private static final class Tally {
    private final SummaryStatistics[] moments = {
      new SummaryStatistics(), new SummaryStatistics(), new SummaryStatistics()
    };

    void add(double put, double cdf, double pdf) {
      moments[0].addValue(put);
      moments[1].addValue(cdf);
      moments[2].addValue(pdf);
    }

    void drainInto(Tally means) {
      means.add(moments[0].getMean(), moments[1].getMean(), moments[2].getMean());
      for (SummaryStatistics moment : moments) {
        moment.clear();
      }
    }

    /** Adds the means to the first three channels, which are the three tallied. */
    Reading reading(double[] channels, double confidence) {
      long count = moments[0].getN();
      double[] variances = new double[moments.length];
      for (int i = 0; i < moments.length; i++) {
        channels[i] += moments[i].getMean();
        variances[i] = moments[i].getVariance() / (double) count;
      }
      Reading.Noise noise =
          Reading.Noise.of(
              Covariance.ofVariances(variances), StudentT.halfWidth(count, confidence));
      return new Reading(channels, moments[1].getMean(), new double[Channel.COUNT], noise);
    }
  }
}
