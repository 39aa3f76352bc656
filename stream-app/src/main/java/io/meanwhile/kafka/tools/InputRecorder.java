package io.meanwhile.kafka.tools;

import io.meanwhile.kafka.BacklogReader;
import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.InputRecords;
import io.meanwhile.kafka.OriginHeader;
import io.meanwhile.kafka.StandaloneConsumer;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.TopicAdmin;
import io.meanwhile.kafka.checkpoint.Checkpoint;
import io.meanwhile.market.Origin;
import io.meanwhile.market.Quote;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Remove;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;

/** Reads back what the input topics hold, in the order it was written. */
public final class InputRecorder {
  /** Takes each record in turn. */
  public interface Listener {
    void accepted(Event event) throws IOException;

    /** A record that the service rejects too. */
    void refused(String place, Problem problem);
  }

  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private InputRecorder() {}

  /** Returns on reaching the records that were the last when it began. */
  public static void read(Cluster cluster, MessageReader reader, Listener listener)
      throws IOException, InterruptedException {
    cluster.requireTopics(Topic.inputs());
    InputRecords inputs = new InputRecords(cluster, reader);
    try (StandaloneConsumer standalone = new StandaloneConsumer(cluster)) {
      List<TopicPartition> partitions = cluster.partitions(standalone.consumer, Topic.inputs());
      Map<TopicPartition, Long> beginnings = standalone.consumer.beginningOffsets(partitions);
      Predicate<Origin> expired =
          origin ->
              origin.offset()
                  < beginnings.getOrDefault(
                      new TopicPartition(cluster.name(Topic.TICKS), origin.partition()), 0L);
      if (beginnings.values().stream().anyMatch(offset -> offset > 0)) {
        for (Quote quote : savedQuotes(cluster)) {
          if (expired.test(quote.origin())) {
            listener.accepted(quote.tick());
          }
        }
      }
      Retractions retractions =
          new Retractions(inputs, new BacklogReader(standalone.consumer, partitions));
      Set<String> booked = new HashSet<>();
      BacklogReader backlog =
          new BacklogReader(standalone.consumer, partitions, retractions.ends())
              .without(
                  record ->
                      OriginHeader.isCopy(record)
                          && !expired.test(OriginHeader.of(record))
                          && !retractions.wasReset(record));
      for (var record = backlog.next(); record != null; record = backlog.next()) {
        if (retractions.includes(record)) {
          continue;
        }
        try {
          Event event = inputs.read(record);
          if (retractions.withdraws(record, event)) {
            continue;
          }
          listener.accepted(event);
          if (event instanceof Contract contract) {
            booked.add(contract.id());
          }
        } catch (RefusedException e) {
          listener.refused(InputRecords.place(record), e.problem());
          // As in the service, the earlier terms stop pricing.
          if (record.topic().equals(cluster.name(Topic.CONTRACTS))
              && booked.remove(InputRecords.keyOf(record))) {
            listener.accepted(new Remove(InputRecords.keyOf(record)));
          }
        }
      }
    }
  }

  /** These outlive the ticks topic's retention. */
  private static List<Quote> savedQuotes(Cluster cluster) throws InterruptedException {
    try (TopicAdmin topics = new TopicAdmin(cluster, PATIENCE)) {
      return topics.missing(Topic.required()).isEmpty()
          ? Checkpoint.read(cluster, topics, topics.layout()).quotes()
          : List.of();
    }
  }
}
