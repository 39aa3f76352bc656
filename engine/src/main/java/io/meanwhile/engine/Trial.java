package io.meanwhile.engine;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * One point of the paper's experiment: a method at one strike, on exactly N·L points. Lattice
 * methods take the standard error over the shifts, and Monte Carlo over all the points.
 */
public final class Trial {
  private static final Channel[] SAMPLED = {Channel.VALUE, Channel.CDF, Channel.PDF};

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
      shifts = shift -> Normals.shifted(lattice, accuracy.seed(), shift);
    }

    Tally tally = new Tally();
    Tally shift = method.usesLattice() ? new Tally() : tally;
    Consumer<Normals> sampler =
        method.preintegrates() ? preintegrated(sum, x, shift) : plain(sum, x, shift);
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
                Preintegral.decided(x, false, callSide, 1, 0, 0), accuracy.confidence());
          }

          @Override
          public boolean hasDensity() {
            return method.preintegrates();
          }
        };
    return new Valuer(option, market, reduction).value(curve, false);
  }

  private static Consumer<Normals> plain(LognormalSum sum, double x, Tally tally) {
    PlainSampler sampler = new PlainSampler(sum);
    return normals ->
        sampler.draw(
            normals, () -> false, draw -> tally.add(Math.max(0, x - draw), draw <= x ? 1 : 0, 0));
  }

  private static Consumer<Normals> preintegrated(LognormalSum sum, double x, Tally tally) {
    Kernel kernel = Kernels.best();
    Paths paths = new PrincipalPaths(sum);
    Collapse collapse = new Collapse(sum, paths.loadings());
    Masses masses = new Masses(collapse.nodes.length, Kernel.BLOCK);
    Preintegral preintegral = new Preintegral(kernel, collapse, masses);
    double[][] rows = new double[sum.size()][Kernel.BLOCK];
    double[][] residuals = new double[sum.size()][Kernel.BLOCK];
    double[][] channels = preintegral.channels;
    return normals ->
        normals.forEachBlock(
            kernel,
            rows,
            1,
            () -> false,
            lanes -> {
              paths.build(kernel, rows, residuals, masses.last);
              collapse.apply(kernel, residuals, rows, masses);
              preintegral.restart(Math.log(x) / collapse.spread);
              preintegral.evaluate(x, false, 0);
              for (int i = 0; i < lanes; i++) {
                tally.add(
                    channels[Channel.VALUE.index()][i],
                    channels[Channel.CDF.index()][i],
                    channels[Channel.PDF.index()][i]);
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

    /** Two values a standard error either side of a mean have that mean and standard error. */
    Reading reading(double[] base, double confidence) {
      long count = moments[0].getN();
      double[][] pair = new double[2][Channel.COUNT];
      for (int i = 0; i < SAMPLED.length; i++) {
        double stdError = moments[i].getStandardDeviation() / Math.sqrt((double) count);
        pair[0][SAMPLED[i].index()] = moments[i].getMean() - stdError;
        pair[1][SAMPLED[i].index()] = moments[i].getMean() + stdError;
      }
      return new Reading(
          base, pair, new double[Channel.COUNT], Reading.studentT(count, confidence));
    }
  }
}
