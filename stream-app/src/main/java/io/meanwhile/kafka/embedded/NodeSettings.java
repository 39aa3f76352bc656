package io.meanwhile.kafka.embedded;

import java.nio.file.Path;
import java.util.Properties;

/** Kafka's settings for the one node of an embedded cluster. */
final class NodeSettings {
  static final int NODE = 1;
  static final String CONTROLLER_LISTENER = "CONTROLLER";

  private NodeSettings() {}

  static Properties controllerAlone(Path logs, String controller) {
    Properties settings = new Properties();
    settings.setProperty("process.roles", "controller");
    settings.setProperty("node.id", Integer.toString(NODE));
    settings.setProperty("log.dirs", logs.toString());
    settings.setProperty("listeners", CONTROLLER_LISTENER + "://" + controller);
    settings.setProperty("controller.listener.names", CONTROLLER_LISTENER);
    settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
    return settings;
  }

  static Properties brokerAndController(Path logs, String broker, String controller) {
    String clients = "PLAINTEXT://" + broker;
    Properties settings = controllerAlone(logs, controller);
    settings.setProperty("process.roles", "broker,controller");
    settings.setProperty("listeners", clients + "," + settings.getProperty("listeners"));
    settings.setProperty("advertised.listeners", clients);
    settings.setProperty("offsets.topic.replication.factor", "1");
    settings.setProperty("offsets.topic.num.partitions", "1");
    settings.setProperty("transaction.state.log.replication.factor", "1");
    settings.setProperty("transaction.state.log.min.isr", "1");
    settings.setProperty("transaction.state.log.num.partitions", "1");
    settings.setProperty("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    settings.setProperty("group.initial.rebalance.delay.ms", "0");
    // A misspelt topic should fail, and an early client must not create ours uncompacted.
    settings.setProperty("auto.create.topics.enable", "false");
    settings.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    // A starting broker takes records only after a heartbeat or two.
    settings.setProperty("broker.heartbeat.interval.ms", "500");
    // There is no other broker to hand partitions to.
    settings.setProperty("controlled.shutdown.enable", "false");
    return settings;
  }
}
