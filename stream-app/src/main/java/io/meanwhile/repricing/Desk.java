package io.meanwhile.repricing;

import io.meanwhile.book.Book;
import io.meanwhile.engine.Accuracy;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Tick;
import io.meanwhile.valuation.MarketState;
import io.meanwhile.valuation.Terms;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Applies events to the book, and visits whatever they leave out of date. Only the coordinator
 * calls it.
 *
 * <p>Visits go in passes. A pass sees one market for each underlying however many ticks arrive
 * meanwhile, so all strikes on an average ask for the same curve, and each gets its turn. Work is
 * kept as sets of followers, which no rate of ticks can make larger than the book.
 */
final class Desk {
  private final Mode mode;
  private final Accuracy accuracy;
  private final Curves curves;
  private final DistributionPacer pacer;
  private final Outbox outbox;
  private final Book book;

  private final Map<String, ContractFollower> contracts = new HashMap<>();
  private final Map<String, AverageFollower> averages = new HashMap<>();

  private final Set<String> movedUnderlyings = new LinkedHashSet<>();
  private final Map<String, MarketState> marketsOfPass = new HashMap<>();
  private final Set<Follower> thisPass = new LinkedHashSet<>();
  private final Set<Follower> nextPass = new LinkedHashSet<>();

  Desk(
      Mode mode,
      Accuracy accuracy,
      Duration clockStep,
      Curves curves,
      DistributionPacer pacer,
      Outbox outbox) {
    this.mode = mode;
    this.accuracy = accuracy;
    this.curves = curves;
    this.pacer = pacer;
    this.outbox = outbox;
    book = new Book(clockStep);
  }

  void apply(Event event) {
    if (event instanceof Tick tick) {
      if (book.merge(tick)) {
        movedUnderlyings.add(tick.underlying());
      }
    } else if (event instanceof Fixing fixing) {
      if (book.record(fixing)) {
        movedUnderlyings.add(fixing.underlying());
      }
    } else if (event instanceof Contract contract) {
      put(contract);
    } else if (event instanceof Remove removal) {
      book.remove(removal.id());
      drop(removal.id());
      outbox.addRemoval(removal.id());
    }
  }

  void wake(SharedCurve curve) {
    nextPass.addAll(curve.followers);
  }

  boolean hasWork() {
    return !thisPass.isEmpty() || !nextPass.isEmpty() || !movedUnderlyings.isEmpty();
  }

  boolean isBetweenPasses() {
    return thisPass.isEmpty();
  }

  /** Visits one follower, which adds at most one snapshot to the outbox. */
  void visitNext() {
    if (thisPass.isEmpty()) {
      beginPass();
    }
    if (!thisPass.isEmpty()) {
      Follower follower = thisPass.iterator().next();
      thisPass.remove(follower);
      MarketState market = marketsOfPass.get(follower.underlying);
      // Before its first tick an underlying may be another instance's to price.
      if (market != null
          && follower.visit(
              terms -> terms.position(market, book.fixings(follower.underlying), accuracy))) {
        nextPass.add(follower);
      }
    }
  }

  private void beginPass() {
    for (String underlying : movedUnderlyings) {
      book.market(underlying).ifPresent(market -> marketsOfPass.put(underlying, market));
      for (String id : book.contractsOn(underlying)) {
        refresh(Objects.requireNonNull(contracts.get(id)));
      }
    }
    movedUnderlyings.clear();
    thisPass.addAll(nextPass);
    nextPass.clear();
  }

  private void refresh(ContractFollower contract) {
    contract.markStale();
    nextPass.add(contract);
    AverageFollower average = averages.get(contract.terms.averageId());
    if (average != null) {
      average.markStale();
      nextPass.add(average);
    }
  }

  private void put(Contract contract) {
    if (!book.put(contract)) {
      return;
    }
    String id = contract.id();
    String underlying = contract.underlying();
    ContractFollower earlier = contracts.get(id);
    if (earlier != null && !earlier.underlying.equals(underlying)) {
      // The old price must not stand while the new underlying has no market.
      outbox.addRemoval(id);
    }
    Terms terms = Terms.of(contract);
    ContractFollower follower = new ContractFollower(id, underlying, terms, mode, curves, outbox);
    if (mode == Mode.LIVE) {
      averages
          .computeIfAbsent(
              terms.averageId(), key -> new AverageFollower(key, underlying, curves, pacer))
          .members
          .add(follower);
    }
    // Only now, so that an amended strike does not withdraw its average's distribution.
    drop(id);
    contracts.put(id, follower);
    refresh(follower);
  }

  private void drop(String id) {
    ContractFollower contract = contracts.remove(id);
    if (contract == null) {
      return;
    }
    retire(contract);
    String averageId = contract.terms.averageId();
    AverageFollower average = averages.get(averageId);
    if (average == null) {
      return;
    }
    average.members.remove(contract);
    if (average.members.isEmpty()) {
      averages.remove(averageId);
      retire(average);
      pacer.withdraw(averageId);
    } else {
      average.markStale();
      nextPass.add(average);
    }
  }

  private void retire(Follower follower) {
    follower.leaveCurve();
    thisPass.remove(follower);
    nextPass.remove(follower);
  }
}
