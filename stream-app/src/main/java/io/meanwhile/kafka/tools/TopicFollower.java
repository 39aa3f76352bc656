package io.meanwhile.kafka.tools;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.InputRecords;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.TopicAdmin;
import io.meanwhile.kafka.TopicLayout;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads topics from their beginning, without a group, and leaves out records that are known to be
 * superseded. After a failure, make a new one: the topics may no longer be the same. For one
 * thread.
 */
public final class TopicFollower implements AutoCloseable {
  /** How far back the reading of the rejected topic starts. */
  public static final int RECENT_REJECTIONS = 50;

  /** A record, unparsed. */
  public static final class RawRecord {
    private final String key;
    private final byte @Nullable [] value;
    private final long timestamp;

    public RawRecord(String key, byte @Nullable [] value, long timestamp) {
      this.key = key;
      this.value = value;
      this.timestamp = timestamp;
    }

    /** Empty if the record has none. */
    public String key() {
      return key;
    }

    /** Null for a tombstone. */
    public byte @Nullable [] value() {
      return value;
    }

    public long timestamp() {
      return timestamp;
    }
  }

  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);

  private final Cluster cluster;
  private final List<Topic> required;
  private final List<Topic> optional;
  private final Duration patience;
  private final TopicAdmin admin;
  private final Consumer<byte[], byte[]> consumer;
  private final Map<Topic, SupersededRecordFilter> filters = new EnumMap<>(Topic.class);
  private @Nullable TopicLayout layout;
  private Map<TopicPartition, Long> firstEnds = new HashMap<>();
  private Map<TopicPartition, Long> ends = new HashMap<>();
  private long checkedAt;
  private boolean caughtUp;

  /**
   * Does not contact the cluster yet. Each call to it fails after {@code patience}.
   *
   * @param optional topics that are passed over if they are missing, or may not be read
   */
  public TopicFollower(
      Cluster cluster, List<Topic> required, List<Topic> optional, Duration patience) {
    this.cluster = cluster;
    this.required = List.copyOf(required);
    this.optional = new ArrayList<>(optional);
    this.patience = patience;
    admin = new TopicAdmin(cluster, patience);
    consumer = cluster.newConsumer(null);
  }

  /** Passes on what has arrived, waiting briefly if nothing has. */
  public void poll(BiConsumer<Topic, RawRecord> sink) throws IOException, InterruptedException {
    if (layout == null) {
      layout = describe();
      rewind(layout);
    } else if (System.nanoTime() - checkedAt > CHECK_INTERVAL.toNanos()) {
      requireUnchanged();
    }
    ConsumerRecords<byte[], byte[]> records;
    try {
      records = consumer.poll(POLL);
    } catch (TopicAuthorizationException denied) {
      if (!optional.removeIf(topic -> denied.unauthorizedTopics().contains(cluster.name(topic)))) {
        throw denied;
      }
      layout = describe();
      consumer.assign(layout.partitions(layout.topics().toArray(Topic[]::new)));
      firstEnds.keySet().retainAll(consumer.assignment());
      ends.keySet().retainAll(consumer.assignment());
      return;
    }
    for (TopicPartition partition : records.partitions()) {
      Topic topic = layout.topicOf(partition);
      SupersededRecordFilter filter = filters.get(topic);
      for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
        if (filter == null || filter.isNews(record)) {
          sink.accept(
              topic, new RawRecord(InputRecords.keyOf(record), record.value(), record.timestamp()));
        }
      }
    }
    if (!caughtUp && unreadBefore(firstEnds) == 0) {
      caughtUp = true;
      filters.values().forEach(SupersededRecordFilter::caughtUp);
    }
  }

  /** Whether all that the topics held at the first poll has been passed on. */
  public boolean hasCaughtUp() {
    return caughtUp;
  }

  /** How many offsets were there at the last check, and have still not been polled. */
  public long backlog() {
    return unreadBefore(ends);
  }

  @Override
  public void close() {
    admin.close();
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private long unreadBefore(Map<TopicPartition, Long> offsets) {
    return offsets.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), patience)))
        .sum();
  }

  private TopicLayout describe() throws IOException, InterruptedException {
    List<Topic> missing = admin.missing(required);
    if (!missing.isEmpty()) {
      throw new IOException(
          "there is no topic "
              + cluster.name(missing.get(0))
              + ": check --topic-prefix, or start `meanwhile serve`");
    }
    return admin.layout(required, optional);
  }

  private void requireUnchanged() throws IOException, InterruptedException {
    if (!describe().equals(layout)) {
      throw new IOException("a topic has gained partitions, or was made again");
    }
    findEnds();
  }

  private void findEnds() throws IOException {
    Map<TopicPartition, Long> latest =
        new HashMap<>(consumer.endOffsets(consumer.assignment(), patience));
    for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
      if (latest.getOrDefault(end.getKey(), 0L) < end.getValue()) {
        throw new IOException("the topic " + end.getKey().topic() + " has been emptied");
      }
    }
    ends = latest;
    checkedAt = System.nanoTime();
  }

  private void rewind(TopicLayout found) throws IOException {
    consumer.assign(found.partitions(found.topics().toArray(Topic[]::new)));
    findEnds();
    firstEnds = ends;
    consumer
        .beginningOffsets(ends.keySet(), patience)
        .forEach(
            (partition, first) -> {
              long recent = ends.getOrDefault(partition, 0L) - RECENT_REJECTIONS;
              consumer.seek(
                  partition,
                  found.topicOf(partition) == Topic.REJECTED ? Math.max(first, recent) : first);
            });
    for (Topic topic : found.topics()) {
      if (topic != Topic.REJECTED
          && topic != Topic.CHECKPOINTS
          && found.of(topic).partitions() > 1) {
        // The inputs are written by other clients, whose partitioners we do not know.
        boolean isInput = Topic.inputs().contains(topic);
        filters.put(
            topic, new SupersededRecordFilter(key -> isInput ? -1 : found.partitionOf(topic, key)));
      }
    }
  }
}
