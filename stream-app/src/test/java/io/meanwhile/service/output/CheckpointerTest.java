package io.meanwhile.service.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.kafka.CheckedProducer;
import io.meanwhile.kafka.Layouts;
import io.meanwhile.kafka.TransactionWriter;
import io.meanwhile.kafka.checkpoint.CheckpointEntry;
import io.meanwhile.repricing.Repricer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointerTest {
  private final List<MockProducer<byte[], byte[]>> producers = new ArrayList<>();
  private final PublishLease lease = new PublishLease(Duration.ofDays(1));
  private final List<CheckpointEntry> unsaved =
      new ArrayList<>(List.of(new CheckpointEntry.Admitted("P")));

  private Runnable onBegin = () -> {};
  private RuntimeException failureOfNewProducers;
  private TransactionWriter transactions;
  private Checkpointer checkpointer;

  @BeforeEach
  void open() {
    transactions = new TransactionWriter(this::nextProducer, (record, failure) -> {});
    transactions.open();
    checkpointer =
        new Checkpointer(
            transactions,
            new MockConsumer<>("none").groupMetadata(),
            Layouts.usual("id"),
            List.of(this::takeUnsaved),
            new OutputPublisher(
                new CheckedProducer(mockProducer()),
                new RecordLimits(),
                new ServiceMetrics(
                    new Repricer(Accuracy.DEFAULT, Duration.ofMinutes(1)).statistics())),
            lease);
    checkpointer.reached(new TopicPartition("meanwhile.ticks", 0), 7);
  }

  /** Which one comes depends on the broker's version, and on the request that was held up. */
  static Stream<KafkaException> abortErrors() {
    return Stream.of(
        new ProducerFencedException("fenced"),
        new InvalidProducerEpochException("old epoch"),
        new KafkaException("in an error state", new InvalidTxnStateException("not ongoing")));
  }

  @ParameterizedTest
  @MethodSource("abortErrors")
  void anAbortedCheckpointIsWrittenWholeByANewProducer(KafkaException abortError) {
    producers.get(0).commitTransactionException = abortError;

    checkpointer.save();

    assertThat(producers).map(MockProducer::closed).containsExactly(true, false);
    assertThat(producers.get(1).history())
        .map(record -> new String(record.key(), UTF_8))
        .containsExactly("admitted/P", "position/ticks/0");
    assertThat(producers.get(1).consumerGroupOffsetsHistory()).hasSize(1);
    assertThat(lease.isValid()).isTrue();
  }

  @Test
  void aCheckpointThatIsAlwaysAbortedNamesTheSetting() {
    failureOfNewProducers = new ProducerFencedException("fenced");
    producers.get(0).fenceProducer();

    assertThatThrownBy(checkpointer::save).hasMessageContaining("raise transaction.timeout.ms");
    assertThat(lease.isValid()).isFalse();
  }

  @Test
  void anInstanceThatLostItsPartitionsMeanwhileGetsNoLease() {
    failureOfNewProducers = new CommitFailedException();
    producers.get(0).fenceProducer();

    assertThatThrownBy(checkpointer::save).isSameAs(failureOfNewProducers);
    assertThat(producers).map(MockProducer::transactionAborted).containsExactly(false, true);
    assertThat(lease.isValid()).isFalse();
  }

  @Test
  void aClosedWriterMakesNoNewProducer() {
    KafkaException abortError = new ProducerFencedException("fenced");
    onBegin =
        () -> {
          transactions.close();
          throw abortError;
        };

    assertThatThrownBy(checkpointer::save).isSameAs(abortError);
    assertThat(producers).hasSize(1);
  }

  private List<CheckpointEntry> takeUnsaved() {
    List<CheckpointEntry> taken = List.copyOf(unsaved);
    unsaved.clear();
    return taken;
  }

  private MockProducer<byte[], byte[]> nextProducer() {
    MockProducer<byte[], byte[]> producer = mockProducer();
    producer.sendOffsetsToTransactionException = failureOfNewProducers;
    producers.add(producer);
    return producer;
  }

  private MockProducer<byte[], byte[]> mockProducer() {
    return new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer()) {
      @Override
      public void beginTransaction() {
        onBegin.run();
        super.beginTransaction();
      }
    };
  }
}
