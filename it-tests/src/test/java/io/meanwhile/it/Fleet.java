package io.meanwhile.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Instances of the service on one topic prefix. Closing it kills those that are left. */
final class Fleet implements AutoCloseable {
  private final Path folder;
  private final Map<String, String> environment;
  private final List<Program> started = new ArrayList<>();

  Fleet(Path folder, String address, String prefix) throws IOException {
    this(folder, address, prefix, Map.of());
  }

  Fleet(Path folder, String address, String prefix, Map<String, String> clientSettings)
      throws IOException {
    this.folder = folder;
    Properties settings = new Properties();
    // The shortest that a broker allows by default.
    settings.setProperty("session.timeout.ms", "6000");
    settings.putAll(clientSettings);
    Path file = Files.createTempFile(folder, "client", ".properties");
    try (var out = Files.newBufferedWriter(file)) {
      settings.store(out, null);
    }
    environment =
        Map.of(
            "MEANWHILE_BOOTSTRAP_SERVERS",
            address,
            "MEANWHILE_TOPIC_PREFIX",
            prefix,
            "MEANWHILE_KAFKA_CONFIG",
            file.toString(),
            "MEANWHILE_HTTP_PORT",
            "0");
  }

  Program run(String... arguments) throws IOException {
    Program program = new Program(folder, environment, arguments);
    started.add(program);
    return program;
  }

  Program serve() throws IOException {
    return run("serve").awaitReady();
  }

  @Override
  public void close() {
    started.forEach(Program::kill);
  }
}
