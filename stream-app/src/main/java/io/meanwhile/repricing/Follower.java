package io.meanwhile.repricing;

import io.meanwhile.engine.Refinement;
import io.meanwhile.valuation.Position;
import io.meanwhile.valuation.Position.Priceable;
import io.meanwhile.valuation.Position.Unpriceable;
import io.meanwhile.valuation.Terms;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something published that follows the market by reading from a shared curve. */
abstract sealed class Follower permits ContractFollower, AverageFollower {
  final String underlying;
  private final Curves curves;
  private @Nullable Position position;
  private @Nullable SharedCurve curve;

  /** The state has moved on since {@link #position} was worked out. */
  private boolean stale = true;

  /**
   * A first stage is being sampled for {@link #position}, and is yet to be shown. Newer states wait
   * for it: were they to cancel it, ticks that outpace first stages would silence the contract.
   */
  private boolean awaitsFirst;

  Follower(String underlying, Curves curves) {
    this.underlying = underlying;
    this.curves = curves;
  }

  /** Where this follower stands, given where any terms on its underlying do. */
  abstract Position locate(Function<Terms, Position> positions);

  abstract void show(Priceable priceable, Refinement refinement);

  abstract void show(Unpriceable unpriceable);

  final void markStale() {
    stale = true;
  }

  /**
   * Catches up with the state and shows at most one result.
   *
   * @return whether another result is ready, for another visit
   */
  final boolean visit(Function<Terms, Position> positions) {
    if (stale && !awaitsFirst) {
      moveTo(locate(positions));
    }
    if (!hasResult()) {
      return false;
    }
    showResult();
    awaitsFirst = false;
    if (!stale) {
      return false;
    }
    moveTo(locate(positions));
    return hasResult();
  }

  final void leaveCurve() {
    if (curve != null) {
      curves.leave(curve, this);
      curve = null;
    }
  }

  private void moveTo(Position next) {
    if (!(next instanceof Priceable priceable)) {
      leaveCurve();
    } else if (curve == null || !curve.key.equals(priceable.key())) {
      leaveCurve();
      curve = curves.follow(priceable.key(), this);
    }
    position = next;
    stale = false;
    awaitsFirst = !hasResult();
  }

  private boolean hasResult() {
    return curve == null || curve.hasResult();
  }

  private void showResult() {
    if (position instanceof Unpriceable unpriceable) {
      show(unpriceable);
    } else if (position instanceof Priceable priceable && curve != null) {
      if (curve.failure == null) {
        show(priceable, curve.refinement);
      } else {
        show(priceable.failed(curve.failure));
      }
    }
  }
}
