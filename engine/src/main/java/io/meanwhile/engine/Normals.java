package io.meanwhile.engine;

import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One shift's points as standard normals: a shifted lattice, or as many independent points. */
final class Normals {
  /** Takes one block after another. */
  interface Consumer {
    /**
     * Takes a block.
     *
     * @param path read-only, and perhaps longer than the sum
     * @param lanes how many of its points count
     */
    void accept(double[] path, int lanes);
  }

  final int points;

  private final @Nullable Lattice lattice;
  private final long stream;
  private final int terms;

  /** The first row stays zero when y₀ is integrated out. */
  private final int skipped;

  private final boolean kept;

  private Normals(
      LognormalSum sum,
      Method method,
      int points,
      @Nullable Lattice lattice,
      long seed,
      int shift) {
    this.points = points;
    this.lattice = lattice;
    stream =
        new SplittableRandom(new SplittableRandom(seed).nextLong() ^ ((long) points << 32 | shift))
            .nextLong();
    terms = sum.size();
    skipped = method.preintegrates() ? 1 : 0;
    kept = method == Method.FAST && NormalsCache.isWorthKeeping(points, terms);
  }

  /** The points depend on the seed, N and the shift's index alone. */
  static Normals shifted(LognormalSum sum, Method method, Lattice lattice, long seed, int shift) {
    return new Normals(sum, method, lattice.points, lattice, seed, shift);
  }

  static Normals of(LognormalSum sum, Method method, int points, long seed, int shift) {
    if (!method.usesLattice()) {
      return new Normals(sum, method, points, null, seed, shift);
    }
    int dimensions = method.preintegrates() ? sum.size() - 1 : sum.size();
    double decay = method == Method.FAST ? Lattice.PAPER_DECAY : Lattice.decayFor(sum);
    return shifted(sum, method, Lattice.of(points, dimensions, decay), seed, shift);
  }

  void forEachBlock(Kernel kernel, BooleanSupplier cancelled, Consumer consumer) {
    double[][] known = kept ? NormalsCache.get(stream, points, terms) : null;
    Draws draws = known == null ? new Draws(kernel) : null;
    double[][] blocks =
        known != null
            ? known
            : new double[kept ? (points + Kernel.BLOCK - 1) / Kernel.BLOCK : 1]
                [terms * Kernel.BLOCK];
    for (int first = 0; first < points; first += Kernel.BLOCK) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("Refinement cancelled");
      }
      double[] path = blocks[kept ? first / Kernel.BLOCK : 0];
      if (draws != null) {
        draws.fill(first, path);
      }
      consumer.accept(path, Math.min(Kernel.BLOCK, points - first));
    }
    if (kept && known == null) {
      NormalsCache.put(stream, points, blocks);
    }
  }

  private final class Draws {
    private final Kernel kernel;
    private final SplittableRandom random = new SplittableRandom(stream);
    private final double[] shift = new double[terms - skipped];
    private final double[] lanes = new double[Kernel.BLOCK];
    private final double[] row = new double[Kernel.BLOCK];

    Draws(Kernel kernel) {
      this.kernel = kernel;
      for (int j = 0; j < shift.length; j++) {
        shift[j] = random.nextDouble();
      }
    }

    void fill(int first, double[] path) {
      for (int i = 0; i < Kernel.BLOCK; i++) {
        lanes[i] = first + i;
      }
      for (int j = 0; j < shift.length; j++) {
        if (lattice != null) {
          kernel.latticeNormals(lanes, (double) lattice.generator[j] / points, shift[j], row);
        } else {
          for (int i = 0; i < Kernel.BLOCK; i++) {
            lanes[i] = random.nextDouble();
          }
          kernel.latticeNormals(lanes, 1, 0, row);
        }
        System.arraycopy(row, 0, path, (skipped + j) * Kernel.BLOCK, Kernel.BLOCK);
      }
    }
  }
}
