package io.meanwhile.kafka;

import io.meanwhile.repricing.Output;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** A pipeline running between the input topics and the output topics. */
public final class Service implements AutoCloseable {
  /** Small, so that a slow cluster backs up into the pipeline, which keeps only the newest. */
  private static final int OUTPUT_PREFETCH = 32;

  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final Scheduler publishing = Schedulers.newBoundedElastic(1, 16, "kafka-publisher");
  private final CheckedProducer producer;
  private final Bridge bridge;
  private final Disposable subscription;

  /** Starts the pipeline. The topics must exist. */
  public Service(
      Cluster cluster,
      String group,
      MessageReader reader,
      Function<Flux<Event>, Flux<Output>> pipeline) {
    producer = new CheckedProducer(cluster.newProducer());
    Publisher publisher = new Publisher(cluster, producer);
    bridge =
        new Bridge(
            cluster.newConsumer(group), cluster, new InputRecords(cluster, reader), publisher);
    // A lost snapshot would leave a stale price standing. Stop instead: a restart reprices all.
    var unused = producer.firstLoss().thenAccept(ended::completeExceptionally);
    subscription =
        pipeline
            .apply(bridge.events())
            .publishOn(publishing, false, OUTPUT_PREFETCH)
            .doOnNext(publisher::publish)
            .subscribe(null, ended::completeExceptionally, () -> ended.complete(true));
  }

  /** Whether the service has caught up, is pricing, and is in touch with the cluster. */
  public boolean isReady() {
    return !ended.isDone() && bridge.isFlowing();
  }

  /** Whether the service has neither failed nor been closed. */
  public boolean isRunning() {
    return !ended.isDone();
  }

  /** Waits until the service is closed, and throws if it fails first. */
  public void awaitEnd() throws IOException, InterruptedException {
    try {
      ended.get();
    } catch (ExecutionException e) {
      throw new IOException("the service stopped", e.getCause());
    }
  }

  @Override
  public void close() {
    ended.complete(true);
    subscription.dispose();
    bridge.close();
    producer.close();
    publishing.dispose();
  }
}
