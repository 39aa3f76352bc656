package io.meanwhile.kafka;

import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.RefusedException;
import java.io.IOException;
import org.apache.kafka.clients.consumer.Consumer;

/** Reads back what the input topics hold, in the order it was written. */
public final class Recording {
  /** Takes each record in turn. */
  public interface Listener {
    void accepted(Event event) throws IOException;

    /** A record that the service rejects too. */
    void refused(String place, Problem problem);
  }

  private Recording() {}

  /** Returns on reaching the records that were the last when it began. */
  public static void read(Cluster cluster, MessageReader reader, Listener listener)
      throws IOException, InterruptedException {
    cluster.requireTopics(Topic.inputs());
    InputRecords inputs = new InputRecords(cluster, reader);
    try (Consumer<byte[], byte[]> consumer = cluster.newConsumer(null)) {
      Backlog backlog = new Backlog(consumer, cluster.partitions(consumer, Topic.inputs()));
      for (var record = backlog.next(); record != null; record = backlog.next()) {
        try {
          listener.accepted(inputs.read(record));
        } catch (RefusedException e) {
          listener.refused(InputRecords.place(record), e.problem());
        }
      }
    }
  }
}
