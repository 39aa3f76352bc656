package io.meanwhile.cli;

import io.meanwhile.kafka.Cluster;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say which cluster and topics to use. */
final class KafkaOptions {
  static final String DEFAULT_PREFIX = "meanwhile";
  static final int DEFAULT_PORT = 9092;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOSTS",
      description =
          "The cluster, as host:port,... (default: the embedded broker of `serve`, 127.0.0.1:9092).")
  @Nullable String servers;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      converter = Prefix.class,
      description = "The start of every topic's name (default: meanwhile).")
  String prefix = DEFAULT_PREFIX;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      converter = Settings.Loader.class,
      description = "Kafka client properties, for TLS or SASL say.")
  Settings settings = new Settings(Map.of());

  /** The cluster named by the option or else by the properties file, if either names one. */
  @Nullable String servers() {
    return servers != null ? servers : settings.values().get("bootstrap.servers");
  }

  String prefix() {
    return prefix;
  }

  Cluster cluster() {
    String named = servers();
    return clusterAt(named != null ? named : "127.0.0.1:" + DEFAULT_PORT);
  }

  Cluster clusterAt(String address) {
    return new Cluster(address, prefix, settings.values());
  }

  static final class Prefix implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      if (!text.matches("[A-Za-z0-9._-]{1,200}")) {
        throw new TypeConversionException(
            "'" + text + "' must be 1 to 200 letters, digits, dots, hyphens or underscores");
      }
      return text;
    }
  }

  record Settings(Map<String, String> values) {
    /** Leaves the values out, as some are secret. */
    @Override
    public String toString() {
      return values.keySet().toString();
    }

    static final class Loader implements ITypeConverter<Settings> {
      @Override
      public Settings convert(String file) {
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(Path.of(file))) {
          properties.load(reader);
        } catch (IOException e) {
          throw new TypeConversionException("cannot read the file '" + file + "'");
        }
        return new Settings(
            properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, properties::getProperty)));
      }
    }
  }
}
