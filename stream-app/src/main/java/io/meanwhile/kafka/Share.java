package io.meanwhile.kafka;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * One instance's part of the work.
 *
 * @param partitions of the ticks topic
 */
record Share(Layout layout, Set<Integer> partitions) {
  boolean owns(String underlying) {
    return partitions.contains(layout.home(underlying));
  }

  /**
   * One instance, the clerk, reports bad contracts and fixings and minds what has no underlying.
   */
  boolean isClerk() {
    return partitions.contains(0);
  }

  List<TopicPartition> ticks() {
    return partitions.stream().map(index -> layout.partition(Topic.TICKS, index)).toList();
  }

  List<TopicPartition> book() {
    return layout.partitions(Topic.CONTRACTS, Topic.FIXINGS);
  }

  /** The partitions whose bad records this instance reports, and whose offsets it commits. */
  List<TopicPartition> reported() {
    return isClerk() ? Stream.concat(ticks().stream(), book().stream()).toList() : ticks();
  }
}
