package io.meanwhile.repricing;

import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.valuation.Position;
import io.meanwhile.valuation.Position.Priceable;
import io.meanwhile.valuation.Position.Unpriceable;
import io.meanwhile.valuation.Terms;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Publishes one contract's snapshots, leaving out any that repeats the one before. */
final class ContractFollower extends Follower {
  final Terms terms;
  private final String id;
  private final Mode mode;
  private final Outbox outbox;
  private @Nullable Snapshot last;

  ContractFollower(
      String id, String underlying, Terms terms, Mode mode, Curves curves, Outbox outbox) {
    super(underlying, curves);
    this.id = id;
    this.terms = terms;
    this.mode = mode;
    this.outbox = outbox;
  }

  @Override
  Position locate(Function<Terms, Position> positions) {
    return positions.apply(terms);
  }

  @Override
  void show(Priceable priceable, Refinement refinement) {
    if (mode == Mode.LIVE || refinement.status() != Status.REFINING) {
      publish(priceable.snapshot(refinement));
    }
  }

  @Override
  void show(Unpriceable unpriceable) {
    publish(unpriceable.snapshot());
  }

  private void publish(Snapshot snapshot) {
    if (!snapshot.equals(last)) {
      last = snapshot;
      outbox.addSnapshot(id, snapshot);
    }
  }
}
