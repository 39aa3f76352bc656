package io.meanwhile.kafka.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;

/**
 * What a data folder remembers of the broker that last ran on it. A new broker would begin as the
 * leader that it names, lose its partitions when that registration expires, and gain them again. If
 * Kafka 4.4 is still loading the groups by then, it mixes the two loads up, and no group can be
 * joined.
 */
final class EarlierRegistration {
  private EarlierRegistration() {}

  /** Starts the controller without the broker, has it unregister the broker, and stops it. */
  static void remove(Path logs, String controller) throws IOException {
    KafkaRaftServer server =
        new KafkaRaftServer(
            KafkaConfig.fromProps(NodeSettings.controllerAlone(logs, controller), false),
            Time.SYSTEM);
    server.startup();
    try (Admin admin = Admin.create(Map.of("bootstrap.controllers", controller))) {
      admin
          .unregisterBroker(NodeSettings.NODE)
          .all()
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    } catch (CompletionException e) {
      if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
        throw new IOException("cannot open the data folder " + logs + ": " + e.getMessage(), e);
      }
    } finally {
      server.shutdown();
      server.awaitShutdown();
    }
  }
}
