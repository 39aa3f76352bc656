package io.meanwhile.kafka;

import static java.util.Objects.requireNonNull;

import io.meanwhile.repricing.Instruction;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Remove;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The whole book by id, and which instance answers for each contract. Every instance keeps one, and
 * passes on to its pipeline what is its own. Thread-safe.
 */
final class Ledger {
  /**
   * A key of the contracts topic.
   *
   * @param underlying of its last good version, if one is known
   * @param refusal of its last version
   */
  private record Entry(@Nullable String underlying, @Nullable Problem refusal, Origin origin) {}

  private record Booked(Fixing fixing, Origin origin) {}

  private final Share share;
  private final int maxContracts;
  private final Consumer<Instruction> pipeline;
  private final Map<String, Entry> contracts = new HashMap<>();
  private final Map<String, Booked> fixings = new HashMap<>();

  /**
   * Keys never seen with good terms. Compaction may have dropped those, and left their snapshot.
   */
  private final Map<String, Problem> orphans = new HashMap<>();

  private boolean swept;

  Ledger(Share share, int maxContracts, Consumer<Instruction> pipeline) {
    this.share = share;
    this.maxContracts = maxContracts;
    this.pipeline = pipeline;
  }

  /** Throws {@link RefusedException} for a contract beyond the limit. */
  synchronized void accept(String key, Event event, Origin origin) {
    if (event instanceof Fixing fixing) {
      if (share.owns(fixing.underlying()) && !isOvertaken(fixings.get(key), origin)) {
        fixings.put(key, new Booked(fixing, origin));
        pipeline.accept(Instruction.of(fixing));
      }
      return;
    }
    Entry earlier = contracts.get(key);
    if (earlier != null && earlier.origin.isAfter(origin)) {
      return;
    }
    boolean ours = false;
    if (event instanceof Contract contract) {
      if (earlier == null && contracts.size() >= maxContracts) {
        throw new RefusedException(
            "contract.id",
            "\"%s\": is one too many; the book holds at most %d contracts (--max-contracts)"
                .formatted(key, maxContracts));
      }
      contracts.put(key, new Entry(contract.underlying().intern(), null, origin));
      ours = share.owns(contract.underlying());
    } else {
      contracts.remove(key);
    }
    orphans.remove(key);
    if (ours) {
      pipeline.accept(Instruction.of(event));
    } else if (earlier != null && isOurs(earlier)) {
      pipeline.accept(Instruction.of(new Remove(key)));
    }
  }

  /** The earlier terms must not go on pricing as if they were current. */
  synchronized void refuseContract(String key, Problem problem, Origin origin) {
    Problem told =
        new Problem(problem.field(), "the latest terms were refused: " + problem.message());
    Entry earlier = contracts.get(key);
    if (earlier == null) {
      if (!swept && share.isClerk() && orphans.size() < maxContracts) {
        orphans.put(key, told);
      }
    } else if (!earlier.origin.isAfter(origin)) {
      suspend(key, new Entry(earlier.underlying, told, origin));
    }
  }

  /** Nor may a fixing that was to be corrected; compaction would drop it in any case. */
  synchronized void refuseFixing(String key, Origin origin) {
    Booked earlier = fixings.get(key);
    if (earlier != null && !isOvertaken(earlier, origin)) {
      fixings.remove(key);
      pipeline.accept(new Instruction.Withdraw(earlier.fixing));
    }
  }

  /** Another instance has removed the snapshot, perhaps after we wrote it. */
  synchronized void handedOver(String contract) {
    Entry entry = contracts.get(contract);
    if (entry != null && isOurs(entry)) {
      pipeline.accept(new Instruction.Repeat(contract));
    }
  }

  /** The prices topic holds a snapshot under this key. */
  synchronized void leftSnapshot(String key) {
    Entry entry = contracts.get(key);
    Problem refusal = orphans.remove(key);
    if (refusal != null) {
      suspend(key, new Entry(null, refusal, Origin.EARLIEST));
    } else if (entry == null ? share.isClerk() : isOurs(entry)) {
      pipeline.accept(new Instruction.LeftSnapshot(key));
    }
  }

  /** The distributions topic holds a distribution under this key. */
  void leftDistribution(String key) {
    if (share.owns(key.substring(0, Math.max(0, key.lastIndexOf('/'))))) {
      pipeline.accept(new Instruction.LeftDistribution(key));
    }
  }

  synchronized void sweepEnded() {
    swept = true;
    orphans.clear();
  }

  private void suspend(String key, Entry entry) {
    contracts.put(key, entry);
    if (isOurs(entry)) {
      pipeline.accept(new Instruction.Suspend(key, requireNonNull(entry.refusal)));
    }
  }

  private boolean isOurs(Entry entry) {
    return entry.underlying == null ? share.isClerk() : share.owns(entry.underlying);
  }

  private static boolean isOvertaken(@Nullable Booked booked, Origin origin) {
    return booked != null && booked.origin.isAfter(origin);
  }
}
