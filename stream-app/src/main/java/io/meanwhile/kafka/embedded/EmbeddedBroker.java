package io.meanwhile.kafka.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node Apache Kafka broker in this process, listening on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final KafkaRaftServer server;
  private final int port;
  private final Path folder;
  private final boolean temporary;
  private final FileChannel lock;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Starts a broker that keeps its records in {@code folder}. Port 0 takes a free one. */
  public static EmbeddedBroker start(Path folder, int port) throws IOException {
    return start(folder, port, Map.of());
  }

  /** As {@link #start(Path, int)}, with broker settings that replace the usual ones. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides)
      throws IOException {
    return new EmbeddedBroker(folder, false, freePort(port), overrides);
  }

  /** Starts a broker whose records are deleted when it closes. Port 0 takes a free one. */
  public static EmbeddedBroker startTemporary(int port) throws IOException {
    return startTemporary(port, Map.of());
  }

  /** As {@link #startTemporary(int)}, with broker settings that replace the usual ones. */
  public static EmbeddedBroker startTemporary(int port, Map<String, String> overrides)
      throws IOException {
    int free = freePort(port);
    return new EmbeddedBroker(Files.createTempDirectory("meanwhile-"), true, free, overrides);
  }

  private EmbeddedBroker(Path folder, boolean temporary, int port, Map<String, String> overrides)
      throws IOException {
    this.folder = folder;
    this.temporary = temporary;
    this.port = port;
    // Kafka takes every folder beside its logs for a topic, so it gets a folder of its own.
    Path logs = Files.createDirectories(folder.toAbsolutePath().resolve("kafka"));
    lock = FileChannel.open(folder.resolve("kafka.lock"), CREATE, WRITE);
    try {
      if (lock.tryLock() == null) {
        throw new IOException("another broker is using the data folder " + folder);
      }
      if (Files.exists(logs.resolve("meta.properties"))) {
        EarlierRegistration.remove(logs, freeAddress());
      } else {
        format(logs);
      }
      Properties settings = NodeSettings.brokerAndController(logs, address(), freeAddress());
      settings.putAll(overrides);
      server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
      server.startup();
    } catch (IOException | RuntimeException e) {
      release();
      throw e;
    }
  }

  /** The value for a client's {@code bootstrap.servers}. */
  public String address() {
    return HOST + ":" + port;
  }

  @Override
  public void close() throws IOException {
    if (closed.compareAndSet(false, true)) {
      server.shutdown();
      server.awaitShutdown();
      release();
    }
  }

  private void release() throws IOException {
    lock.close();
    if (temporary) {
      Utils.delete(folder.toFile());
    }
  }

  static String freeAddress() throws IOException {
    return HOST + ":" + freePort(0);
  }

  /** Binds once beforehand, because Kafka reports a taken port late and obscurely. */
  private static int freePort(int wanted) throws IOException {
    try (ServerSocket socket = new ServerSocket(wanted, 0, InetAddress.getAllByName(HOST)[0])) {
      return socket.getLocalPort();
    } catch (BindException e) {
      throw new IOException(
          "cannot listen on Kafka port %d (%s): choose another with --kafka-port"
              .formatted(wanted, e.getMessage()),
          e);
    }
  }

  private static void format(Path logs) throws IOException {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NodeSettings.NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(logs.toString())
          .setMetadataLogDirectory(logs.toString())
          .setControllerListenerName(NodeSettings.CONTROLLER_LISTENER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IOException("cannot prepare the data folder " + logs + ": " + e.getMessage(), e);
    }
  }
}
