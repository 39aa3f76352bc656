package io.meanwhile.engine;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One shift's points as standard normals: a shifted lattice, or as many independent points. */
final class Normals {
  final int points;
  private final @Nullable Lattice lattice;
  private final long stream;

  private Normals(int points, @Nullable Lattice lattice, long seed, int shift) {
    this.points = points;
    this.lattice = lattice;
    stream =
        new SplittableRandom(new SplittableRandom(seed).nextLong() ^ ((long) points << 32 | shift))
            .nextLong();
  }

  /** The points depend on the seed, N and the shift's index alone. */
  static Normals shifted(Lattice lattice, long seed, int shift) {
    return new Normals(lattice.points, lattice, seed, shift);
  }

  static Normals of(LognormalSum sum, Method method, int points, long seed, int shift) {
    if (!method.usesLattice()) {
      return new Normals(points, null, seed, shift);
    }
    int dimensions = method.preintegrates() ? sum.size() - 1 : sum.size();
    double decay = method == Method.FAST ? Lattice.PAPER_DECAY : Lattice.decayFor(sum);
    return shifted(Lattice.of(points, dimensions, decay), seed, shift);
  }

  /**
   * Fills the rows with one block after another, and tells the consumer how many lanes count.
   *
   * @param skipped how many leading rows stay zero
   */
  void forEachBlock(
      Kernel kernel,
      double[][] rows,
      int skipped,
      BooleanSupplier cancelled,
      IntConsumer consumer) {
    SplittableRandom random = new SplittableRandom(stream);
    double[] shift = new double[rows.length - skipped];
    Arrays.setAll(shift, j -> random.nextDouble());
    double[] lanes = new double[Kernel.BLOCK];
    for (int first = 0; first < points; first += Kernel.BLOCK) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("Refinement cancelled");
      }
      for (int i = 0; i < Kernel.BLOCK; i++) {
        lanes[i] = first + i;
      }
      for (int j = 0; j < skipped; j++) {
        Arrays.fill(rows[j], 0);
      }
      for (int j = 0; j < shift.length; j++) {
        if (lattice != null) {
          kernel.latticeNormals(
              lanes, (double) lattice.generator[j] / points, shift[j], rows[skipped + j]);
        } else {
          for (int i = 0; i < Kernel.BLOCK; i++) {
            lanes[i] = random.nextDouble();
          }
          kernel.latticeNormals(lanes, 1, 0, rows[skipped + j]);
        }
      }
      consumer.accept(Math.min(Kernel.BLOCK, points - first));
    }
  }
}
