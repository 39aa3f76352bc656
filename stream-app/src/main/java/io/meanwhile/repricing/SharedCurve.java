package io.meanwhile.repricing;

import io.meanwhile.engine.CurveKey;
import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A curve in use, and those who read their figures from it. */
final class SharedCurve {
  final CurveKey key;
  final Set<Follower> followers = new LinkedHashSet<>();
  Refinement refinement;
  @Nullable Throwable failure;

  /** The one field that sampling threads read. */
  volatile boolean abandoned;

  SharedCurve(CurveKey key, Refinement refinement) {
    this.key = key;
    this.refinement = refinement;
  }

  boolean hasResult() {
    return failure != null || refinement.hasEstimate();
  }

  boolean isFinished() {
    return failure != null || refinement.status() != Status.REFINING;
  }
}
