package io.meanwhile.engine;

/** Chooses the kernel, once: the Vector API if the JVM has its module, else plain Java. */
public final class Kernels {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int WARM_UP_ROUNDS = 12;
  private static final Choice CHOICE = choose();

  private record Choice(Kernel kernel, String description) {}

  private Kernels() {}

  /** Says which kernel is in use and, if it is the scalar one, why. */
  public static String description() {
    return CHOICE.description();
  }

  /** Prices until the hot loops are compiled; before that, vector code is very slow. */
  public static void warmUp() {
    AsianOption option =
        AsianOption.averagePrice(OptionType.CALL, 100, Average.evenlySpaced(64, 1));
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      Pricer.price(option, Market.of(100, 0.2, 0.05), Accuracy.DEFAULT.withSeed(round));
    }
  }

  static Kernel best() {
    return CHOICE.kernel();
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
