package io.meanwhile.kafka;

import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Tick;
import java.time.Instant;

/** Finds, without sending anything, the ticks that would reach the service ahead of their time. */
public final class Rehearsal {
  private final Pace pace;
  private final Instant start;

  /** For a {@link Sender} of this speed that starts at {@code start}. */
  public Rehearsal(double speed, Instant start) {
    pace = new Pace(speed);
    this.start = start;
  }

  /** Takes the events in order. Throws {@link RefusedException} as the service would. */
  public void check(Event event) {
    if (event instanceof Tick tick) {
      MessageReader.STRICT.tick(
          null, MessageWriter.write(tick), start.plus(pace.delay(tick.time(), 0)));
    }
  }
}
