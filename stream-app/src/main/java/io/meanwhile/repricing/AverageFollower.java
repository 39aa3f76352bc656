package io.meanwhile.repricing;

import io.meanwhile.engine.Refinement;
import io.meanwhile.valuation.Position;
import io.meanwhile.valuation.Position.Priceable;
import io.meanwhile.valuation.Position.Unpriceable;
import io.meanwhile.valuation.Terms;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Publishes an average's distribution for as long as some contract on it can be priced. */
final class AverageFollower extends Follower {
  final Set<ContractFollower> members = new LinkedHashSet<>();
  private final String id;
  private final DistributionPacer pacer;

  AverageFollower(String id, String underlying, Curves curves, DistributionPacer pacer) {
    super(underlying, curves);
    this.id = id;
    this.pacer = pacer;
  }

  @Override
  Position locate(Function<Terms, Position> positions) {
    Position position = null;
    for (ContractFollower member : members) {
      position = positions.apply(member.terms.ofAverage());
      if (position instanceof Priceable) {
        break;
      }
    }
    return Objects.requireNonNull(position, "An average leaves with its last contract");
  }

  @Override
  void show(Priceable priceable, Refinement refinement) {
    pacer.offer(id, () -> priceable.distribution(refinement));
  }

  @Override
  void show(Unpriceable unpriceable) {
    pacer.withdraw(id);
  }
}
