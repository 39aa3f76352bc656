package io.meanwhile.repricing;

import io.meanwhile.risk.Position;
import io.meanwhile.risk.RiskKey;
import io.meanwhile.risk.RiskSum;
import io.meanwhile.schemas.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The book's positions, under the totals that they count in. A total is added up afresh each time
 * that it is published, so nothing of earlier states stays in it. Only the coordinator calls it.
 */
final class RiskTotals {
  /**
   * About five seconds. After a start, the record that is on the topic is better than one which
   * lacks every contract. Later records wait one turn, which is enough for most amendments.
   */
  private static final int TURNS_FOR_FIRST_PRICES = 20;

  private final OutputPacer pacer;
  private final boolean enabled;
  private final Map<String, Total> totals = new HashMap<>();
  private final Map<String, Member> refused = new HashMap<>();

  RiskTotals(OutputPacer pacer, boolean enabled) {
    this.pacer = pacer;
    this.enabled = enabled;
  }

  /**
   * Adds a contract, which counts as unpriced until it is updated.
   *
   * @param hasMarket whether a first snapshot is on its way, which the total will wait a little for
   */
  Member add(RiskKey key, BooleanSupplier hasMarket) {
    Total total = totals.computeIfAbsent(key.text(), text -> new Total(key, text));
    Member member = new Member(total, hasMarket);
    total.newcomers.add(member);
    total.positions.add(member.position);
    total.noteChange();
    return member;
  }

  /** Counts a contract that is not in the book as unpriced in a total; or, given null, in none. */
  void countRefused(String contract, @Nullable RiskKey key) {
    Member earlier =
        key == null ? refused.remove(contract) : refused.put(contract, add(key, () -> false));
    if (earlier != null) {
      earlier.remove();
    }
  }

  /** An earlier run left this total: replaces it, or else removes it. */
  void review(String key) {
    pacer.adopt(key);
    Total total = totals.get(key);
    if (total != null && enabled) {
      total.noteChange();
    } else {
      pacer.withdraw(key);
    }
  }

  /** One contract's place in its total. */
  final class Member {
    private final Total total;
    private final Position position = new Position();

    private final BooleanSupplier hasMarket;
    private boolean isNew = true;

    private Member(Total total, BooleanSupplier hasMarket) {
      this.hasMarket = hasMarket;
      this.total = total;
    }

    void update(Snapshot snapshot) {
      if (enabled) {
        if (isNew) {
          isNew = false;
          total.newcomers.remove(this);
        }
        position.update(snapshot);
        total.noteChange();
      }
    }

    /** Its next update will follow, so the total need not be published for this alone. */
    void markOutdated() {
      position.markOutdated();
    }

    void remove() {
      total.positions.remove(position);
      total.newcomers.remove(this);
      if (total.positions.isEmpty()) {
        totals.remove(total.text);
        pacer.withdraw(total.text);
      } else {
        total.noteChange();
      }
    }
  }

  private final class Total {
    private final RiskKey key;
    private final String text;
    private final Set<Position> positions = new LinkedHashSet<>();
    private final Set<Member> newcomers = new LinkedHashSet<>();
    private int turnsToWait = TURNS_FOR_FIRST_PRICES;
    private boolean offered;

    Total(RiskKey key, String text) {
      this.key = key;
      this.text = text;
    }

    void noteChange() {
      if (enabled && !offered) {
        offered = true;
        pacer.offer(text, this::isReady, this::addUp);
      }
    }

    private boolean isReady() {
      return turnsToWait-- == 0
          || newcomers.stream().noneMatch(member -> member.hasMarket.getAsBoolean());
    }

    private Output addUp() {
      offered = false;
      turnsToWait = 1;
      RiskSum sum = new RiskSum();
      positions.forEach(sum::add);
      return sum.isEmpty()
          ? new Output.RiskRemoval(text)
          : new Output.RiskUpdate(text, sum.toRisk(key));
    }
  }
}
