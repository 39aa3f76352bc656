package io.meanwhile.kafka;

import io.meanwhile.repricing.Instruction;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Tick;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Merges the ticks that are on their home partition, and forwards the others there. For one thread.
 */
final class TickRouter {
  private final Share share;
  private final InputRecords inputs;
  private final Markets markets;
  private final Consumer<Instruction> pipeline;
  private final Publisher publisher;
  private final Rejections rejections;
  private final Meters meters;

  TickRouter(
      Share share,
      InputRecords inputs,
      Markets markets,
      Consumer<Instruction> pipeline,
      Publisher publisher,
      Rejections rejections,
      Meters meters) {
    this.share = share;
    this.inputs = inputs;
    this.markets = markets;
    this.pipeline = pipeline;
    this.publisher = publisher;
    this.rejections = rejections;
    this.meters = meters;
  }

  /**
   * Takes one record.
   *
   * @param pricing whether snapshots are going out. If so, a tick is priced only from its home
   *     partition, where a successor will find it: else market time could go back after a crash
   */
  void take(ConsumerRecord<byte[], byte[]> record, boolean pricing) {
    long arrival = System.nanoTime();
    try {
      Tick tick = (Tick) inputs.read(record);
      Origin origin = Origin.of(record);
      int home = share.layout().home(tick.underlying());
      if (home != record.partition() && (pricing || !share.partitions().contains(home))) {
        forward(tick, origin, share.layout().partition(Topic.TICKS, home));
        return;
      }
      meters.ticks.increment();
      Tick news = markets.merge(tick, origin);
      if (news == null) {
        meters.staleTicks.increment();
      } else {
        pipeline.accept(new Instruction.Apply(news, arrival));
      }
    } catch (RefusedException refused) {
      rejections.report(record, refused.problem());
    }
  }

  private void forward(Tick tick, Origin origin, TopicPartition home) {
    byte[] whole = MessageWriter.write(tick);
    if (whole.length <= MessageReader.MAX_BYTES / 2) {
      publisher.send(origin.copyTo(home, tick.underlying(), whole));
    } else {
      // Written anew, three long curves could outgrow a record. One cannot.
      for (Quote.Part part : Quote.Part.ALL) {
        if (part.isIn(tick)) {
          publisher.send(
              origin.copyTo(
                  home, tick.underlying(), MessageWriter.write(Quote.only(tick, Set.of(part)))));
        }
      }
    }
    meters.forwardedTicks.increment();
  }
}
