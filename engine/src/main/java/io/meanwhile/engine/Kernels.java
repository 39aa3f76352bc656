package io.meanwhile.engine;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the kernel: the Vector API if the JVM has its module, else plain Java. Both give the same
 * bits. Vector code is very slow until it is compiled, so a program's first prices are left to the
 * scalar kernel, unless it has called {@link #warmUp}.
 */
public final class Kernels {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int WARM_UP_ROUNDS = 40;

  /** In points × terms: about what the scalar kernel does while the vector one would warm up. */
  private static final long WORTH_WARMING_UP = 60_000_000;

  private static final AtomicLong WORK = new AtomicLong();

  /** Loaded on first use. */
  private record Choice(Kernel kernel, String description) {
    static final Choice BEST = choose();
  }

  private Kernels() {}

  /** Says which kernel does the bulk of the work and, if it is the scalar one, why. */
  public static String description() {
    return Choice.BEST.description();
  }

  /** Prices until the hot loops are compiled. */
  public static void warmUp() {
    WORK.addAndGet(WORTH_WARMING_UP);
    AsianOption option =
        AsianOption.averagePrice(OptionType.CALL, 100, Average.evenlySpaced(64, 1));
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      Pricer.price(option, Market.of(100, 0.2, 0.05), Accuracy.DEFAULT.withSeed(round));
    }
  }

  static Kernel best() {
    return Choice.BEST.kernel();
  }

  static Kernel current() {
    return WORK.get() < WORTH_WARMING_UP ? ScalarKernel.INSTANCE : best();
  }

  /** The kernel for sampling this many points of a sum. */
  static Kernel forPoints(long points, LognormalSum sum) {
    // The strikes cost as much as a few hundred terms.
    WORK.addAndGet(points * (sum.size() + 300));
    return current();
  }

  private static Choice choose() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return scalar("start Java with --add-modules " + MODULE + " for the vector kernel");
    }
    try {
      Kernel kernel =
          Class.forName("io.meanwhile.engine.VectorKernel")
              .asSubclass(Kernel.class)
              .getDeclaredConstructor()
              .newInstance();
      return new Choice(kernel, kernel.description());
    } catch (ReflectiveOperationException | LinkageError failure) {
      return scalar(
          "no vector kernel: " + (failure.getCause() == null ? failure : failure.getCause()));
    }
  }

  private static Choice scalar(String reason) {
    return new Choice(
        ScalarKernel.INSTANCE, ScalarKernel.INSTANCE.description() + " (" + reason + ")");
  }
}
