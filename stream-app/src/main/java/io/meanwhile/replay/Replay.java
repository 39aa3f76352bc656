package io.meanwhile.replay;

import io.meanwhile.files.JsonDocuments;
import io.meanwhile.files.JsonDocuments.Document;
import io.meanwhile.repricing.Output;
import io.meanwhile.repricing.Repricer;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.schemas.Tick;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SynchronousSink;

/**
 * One run of an events file. The pipeline asks for an event only once the one before is printed, so
 * refusals and snapshots come out in the order of the file.
 */
public final class Replay {
  private final MessageReader reader;
  private final PrintStream out;
  private final PrintStream err;
  private final Progress progress;

  private final Map<String, String> underlyings = new TreeMap<>();
  private final Set<String> ticked = new HashSet<>();
  private final Map<String, Problem> unpriced = new TreeMap<>();
  private boolean refusedAny;

  public Replay(MessageReader reader, PrintStream out, PrintStream err, Progress progress) {
    this.reader = reader;
    this.out = out;
    this.err = err;
    this.progress = progress;
  }

  /** Says whether all was well: no event refused, and no contract left unpriced. */
  public boolean run(JsonDocuments documents, Repricer repricer) throws IOException {
    try {
      repricer
          .stepwise(Flux.<Event>generate(sink -> readEvent(documents, sink)))
          .doOnNext(this::print)
          .takeUntil(output -> out.checkError())
          .blockLast();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } finally {
      progress.clear();
    }
    if (out.checkError()) {
      return false;
    }
    unpriced.forEach((id, problem) -> err.println(id + " ends unpriced: " + problem.describe()));
    underlyings.values().stream()
        .distinct()
        .filter(underlying -> !ticked.contains(underlying))
        .forEach(name -> err.println(name + " had no tick, so its contracts were never priced"));
    return !refusedAny && unpriced.isEmpty();
  }

  private void readEvent(JsonDocuments documents, SynchronousSink<Event> sink) {
    try {
      for (Document next = documents.next(); next != null; next = documents.next()) {
        progress.show(next.line(), documents.bytesRead());
        try {
          Event event = reader.event(next.json());
          note(event);
          sink.next(event);
          return;
        } catch (RefusedException refused) {
          refuse(next.line(), refused.problem());
        }
      }
      sink.complete();
    } catch (IOException failure) {
      sink.error(new UncheckedIOException(failure));
    }
  }

  private void note(Event event) {
    if (event instanceof Contract contract) {
      underlyings.put(contract.id(), contract.underlying());
    } else if (event instanceof Remove removal) {
      underlyings.remove(removal.id());
    } else if (event instanceof Tick tick) {
      ticked.add(tick.underlying());
    }
  }

  private void refuse(long line, Problem problem) {
    refusedAny = true;
    printLine(MessageWriter.write(Snapshot.rejected("", problem), line));
    err.println("line " + line + " refused: " + problem.describe());
  }

  private void print(Output output) {
    if (output instanceof Output.SnapshotUpdate update) {
      printLine(MessageWriter.write(update.snapshot()));
      unpriced.compute(update.contract(), (id, earlier) -> update.snapshot().problem());
    } else if (output instanceof Output.SnapshotRemoval removal) {
      unpriced.remove(removal.contract());
    }
  }

  private void printLine(byte[] json) {
    progress.clear();
    out.writeBytes(json);
    out.write('\n');
  }
}
