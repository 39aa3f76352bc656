package io.meanwhile.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.repricing.Output;
import io.meanwhile.schemas.Distribution;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.Rejection;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the output topics. */
final class Publisher implements Bridge.Rejections {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

  // A rejection quotes its input, and must fit in a record however large that was.
  private static final int MAX_KEY_BYTES = 16 * 1024;
  private static final int MAX_PROBLEM_CHARS = 2000;

  private final Cluster cluster;
  private final CheckedProducer producer;
  private boolean rejectionsInFlight; // Only the consumer's thread rejects.

  Publisher(Cluster cluster, CheckedProducer producer) {
    this.cluster = cluster;
    this.producer = producer;
  }

  void publish(Output output) {
    if (output instanceof Output.SnapshotUpdate update) {
      send(Topic.PRICES, update.contract(), MessageWriter.write(update.snapshot()));
    } else if (output instanceof Output.SnapshotRemoval removal) {
      send(Topic.PRICES, removal.contract(), null);
    } else if (output instanceof Output.DistributionUpdate update) {
      send(Topic.DISTRIBUTIONS, update.id(), json(update.distribution()));
    } else if (output instanceof Output.DistributionRemoval removal) {
      send(Topic.DISTRIBUTIONS, removal.id(), null);
    }
  }

  @Override
  public void reject(ConsumerRecord<byte[], byte[]> record, Problem problem) {
    Problem brief = new Problem(cut(problem.field()), cut(problem.message()));
    LOG.warn("Rejected {}: {}", InputRecords.place(record), brief.describe());
    String value = record.value() == null ? null : new String(record.value(), UTF_8);
    byte[] key = record.key();
    producer.send(
        new ProducerRecord<>(
            cluster.name(Topic.REJECTED),
            key == null || key.length <= MAX_KEY_BYTES ? key : Arrays.copyOf(key, MAX_KEY_BYTES),
            MessageWriter.write(
                new Rejection(brief, record.topic(), record.partition(), record.offset(), value))));
    rejectionsInFlight = true;
  }

  @Override
  public void awaitStored() {
    if (rejectionsInFlight) {
      producer.flush();
      rejectionsInFlight = false;
    }
  }

  private void send(Topic topic, String key, byte @Nullable [] value) {
    producer.send(new ProducerRecord<>(cluster.name(topic), key.getBytes(UTF_8), value));
  }

  /** One that cannot be written is withdrawn: it must neither stay stale nor stop the others. */
  private static byte @Nullable [] json(Distribution distribution) {
    try {
      return MessageWriter.write(distribution);
    } catch (IllegalArgumentException e) {
      LOG.warn("Withdrew a distribution: {}", e.getMessage());
      return null;
    }
  }

  private static String cut(String text) {
    return text.length() <= MAX_PROBLEM_CHARS ? text : text.substring(0, MAX_PROBLEM_CHARS) + "...";
  }
}
