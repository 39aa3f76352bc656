package io.meanwhile.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Tick;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Converts between events and the records of the input topics. */
final class InputRecords {
  private final Cluster cluster;
  private final MessageReader reader;

  InputRecords(Cluster cluster, MessageReader reader) {
    this.cluster = cluster;
    this.reader = reader;
  }

  /** Throws {@link RefusedException} for a bad record. */
  Event read(ConsumerRecord<byte[], byte[]> record) {
    // Some command-line producers send an empty key for none.
    String key =
        record.key() == null || record.key().length == 0 ? null : new String(record.key(), UTF_8);
    byte[] value = record.value();
    if (record.topic().equals(cluster.name(Topic.CONTRACTS))) {
      if (key == null) {
        throw new RefusedException("key", "is missing; want the contract's id");
      }
      if (value != null && value.length == 0) {
        throw new RefusedException(
            "contract", "is empty; want a contract, or a tombstone to remove it (kcat needs -Z)");
      }
      return value == null ? new Remove(key) : reader.contract(key, value);
    }
    if (record.topic().equals(cluster.name(Topic.FIXINGS))) {
      if (key == null) {
        throw new RefusedException("key", "is missing; want underlying@time");
      }
      if (value == null) {
        throw new RefusedException("fixing", "is a tombstone; want a fixing, which corrects it");
      }
      return reader.fixing(key, value);
    }
    if (value == null) {
      throw new RefusedException("tick", "is a tombstone; want a tick");
    }
    return reader.tick(
        key, value, record.timestamp() < 0 ? null : Instant.ofEpochMilli(record.timestamp()));
  }

  static ProducerRecord<byte[], byte[]> write(Event event, Cluster cluster) {
    byte[] key = key(event).getBytes(UTF_8);
    if (event instanceof Tick tick) {
      return new ProducerRecord<>(cluster.name(Topic.TICKS), key, MessageWriter.write(tick));
    }
    if (event instanceof Fixing fixing) {
      return new ProducerRecord<>(cluster.name(Topic.FIXINGS), key, MessageWriter.write(fixing));
    }
    return new ProducerRecord<>(
        cluster.name(Topic.CONTRACTS),
        key,
        event instanceof Contract contract ? MessageWriter.write(contract) : null);
  }

  static String key(Event event) {
    if (event instanceof Tick tick) {
      return tick.underlying();
    }
    if (event instanceof Fixing fixing) {
      return fixing.key();
    }
    return event instanceof Contract contract ? contract.id() : ((Remove) event).id();
  }

  /** Where a person can find the record. */
  static String place(ConsumerRecord<?, ?> record) {
    return "%s partition %d offset %d"
        .formatted(record.topic(), record.partition(), record.offset());
  }
}
