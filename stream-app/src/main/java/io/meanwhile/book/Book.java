package io.meanwhile.book;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Tick;
import io.meanwhile.valuation.Fixings;
import io.meanwhile.valuation.MarketState;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The contracts, and each underlying's market and fixings. Methods that return a boolean say
 * whether anything changed. Not thread-safe.
 */
public final class Book {
  private final Duration clockStep;
  private final Map<String, Contract> contracts = new HashMap<>();
  private final Map<String, Set<String>> idsByUnderlying = new HashMap<>();
  private final Map<String, Quotes> quotes = new HashMap<>();
  private final Map<String, Fixings> fixings = new HashMap<>();

  /** An empty book whose valuation times are tick times floored to {@code clockStep}. */
  public Book(Duration clockStep) {
    this.clockStep = clockStep;
  }

  /** Adds a contract, or amends the one with its id. */
  public boolean put(Contract contract) {
    if (contract.equals(contracts.get(contract.id()))) {
      return false;
    }
    remove(contract.id());
    contracts.put(contract.id(), contract);
    idsByUnderlying
        .computeIfAbsent(contract.underlying(), underlying -> new LinkedHashSet<>())
        .add(contract.id());
    return true;
  }

  public void remove(String id) {
    Contract contract = contracts.remove(id);
    if (contract != null) {
      idsByUnderlying.computeIfPresent(
          contract.underlying(), (underlying, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids);
    }
  }

  public boolean merge(Tick tick) {
    return quotes.computeIfAbsent(tick.underlying(), underlying -> new Quotes()).merge(tick);
  }

  public boolean record(Fixing fixing) {
    return fixings(fixing.underlying()).record(fixing);
  }

  /** The ids of the contracts on an underlying. */
  public Set<String> contractsOn(String underlying) {
    return Collections.unmodifiableSet(idsByUnderlying.getOrDefault(underlying, Set.of()));
  }

  /** Empty until the underlying's first tick. */
  public Optional<MarketState> market(String underlying) {
    return Optional.ofNullable(quotes.get(underlying)).map(merged -> merged.state(clockStep));
  }

  public Fixings fixings(String underlying) {
    return fixings.computeIfAbsent(underlying, unseen -> new Fixings());
  }
}
