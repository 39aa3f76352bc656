package io.meanwhile.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.embedded.EmbeddedBroker;
import io.meanwhile.kafka.tools.TopicFollower;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An embedded broker with a listener that takes SASL over TLS, and checks permissions. */
class SecuredClusterIT {
  private static final String PASSWORD = "correct-horse";
  private static final String STORE_PASSWORD = "battery-staple";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";

  @TempDir static Path folder;

  private static EmbeddedBroker broker;
  private static String address;
  private static Path keys;

  @BeforeAll
  static void startBroker() throws Exception {
    keys = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process made =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys.toString(),
                "-storepass",
                STORE_PASSWORD)
            .start();
    assertThat(made.waitFor()).isZero();
    address = "127.0.0.1:" + TestBroker.freePort();
    int inside = TestBroker.freePort();
    String controller = "127.0.0.1:" + TestBroker.freePort();
    String listeners = "PLAINTEXT://127.0.0.1:" + inside + ",SASL_SSL://" + address;
    Map<String, String> settings = new HashMap<>();
    settings.put("listeners", listeners + ",CONTROLLER://" + controller);
    settings.put("advertised.listeners", listeners);
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put(
        "listener.security.protocol.map",
        "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put(
        "listener.name.sasl_ssl.plain.sasl.jaas.config",
        LOGIN + "user_pricer=\"%s\" user_guest=\"%s\";".formatted(PASSWORD, PASSWORD));
    settings.put("ssl.keystore.location", keys.toString());
    settings.put("ssl.keystore.password", STORE_PASSWORD);
    settings.put(
        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
    settings.put("super.users", "User:ANONYMOUS");
    broker = EmbeddedBroker.start(folder.resolve("broker"), inside, settings);
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
      // What the operator's page asks for, and no more.
      admin
          .createAcls(
              List.of(
                  allow(ResourceType.TOPIC, AclOperation.CREATE),
                  allow(ResourceType.TOPIC, AclOperation.READ),
                  allow(ResourceType.TOPIC, AclOperation.WRITE),
                  allow(ResourceType.TOPIC, AclOperation.DESCRIBE_CONFIGS),
                  allow(ResourceType.GROUP, AclOperation.READ),
                  allow(ResourceType.TRANSACTIONAL_ID, AclOperation.WRITE)))
          .all()
          .get();
      admin.createTopics(List.of(new NewTopic("secure.contracts", 1, (short) 1))).all().get();
    }
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
  }

  @Test
  void itPricesKeepsItsSecretsAndWarnsOfAnUncompactedTopic() throws Exception {
    try (Fleet fleet = fleet("username=\"pricer\" password=\"" + PASSWORD + "\";");
        Client client = new Client(broker.address(), "secure")) {
      Program serve = fleet.serve();
      Desk desk = new Desk(client);
      desk.beCareless();
      desk.open(2, 1);
      desk.awaitAgreement(folder);

      assertThat(serve.stderr())
          .contains("secure.contracts has cleanup.policy=delete; want compact");
      assertThat(serve.stderr() + serve.get("/metrics").body())
          .doesNotContain(PASSWORD, STORE_PASSWORD);
    }
  }

  @Test
  void aReaderDoesWithoutTheOptionalTopicsThatItMayNotRead() throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
        Client client = new Client(broker.address(), "secure-partly")) {
      for (String topic : List.of("prices", "risk", "checkpoints")) {
        client.createTopic(topic, 1, Map.of());
        client.send(topic, "key", "value");
      }
      admin
          .createAcls(
              List.of(
                  deny("secure-partly.risk", AclOperation.ALL),
                  deny("secure-partly.checkpoints", AclOperation.READ)))
          .all()
          .get();
    }
    Cluster cluster =
        new Cluster(
            address,
            "secure-partly",
            clientSettings("username=\"pricer\" password=\"" + PASSWORD + "\";"));

    // The broker takes a moment to apply the new rules.
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(
            () -> {
              List<Topic> read = new ArrayList<>();
              try (TopicFollower follower =
                  new TopicFollower(
                      cluster,
                      List.of(Topic.PRICES),
                      List.of(Topic.RISK, Topic.CHECKPOINTS),
                      Program.PATIENCE)) {
                while (!follower.hasCaughtUp()) {
                  follower.poll((topic, record) -> read.add(topic));
                }
              }
              assertThat(read).containsExactly(Topic.PRICES);
            });
  }

  @Test
  void aRiskTopicThatMayNotBeWrittenEndsTheServiceWithItsName() throws Exception {
    Map<String, String> settings =
        clientSettings("username=\"pricer\" password=\"" + PASSWORD + "\";");
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
        Client client = new Client(broker.address(), "secure-risk");
        Fleet fleet = new Fleet(folder, address, "secure-risk", settings)) {
      admin.createAcls(List.of(deny("secure-risk.risk", AclOperation.WRITE))).all().get();
      Program serve = fleet.serve();
      new Desk(client).open(1, 1);

      assertThat(serve.awaitExit(1).stderr())
          .containsOnlyOnce("denies a permission")
          .contains("secure-risk.risk")
          .doesNotContain("\tat ");
    }
  }

  /** Stands for a vendor's login module, which the program does not come with. */
  public static final class VendorLogin extends PlainLoginModule {}

  @Test
  void aLoginModuleIsLoadedFromThePluginsFolder() throws Exception {
    Path plugins = Files.createDirectory(folder.resolve("my plugins"));
    Map<String, String> settings = new HashMap<>(clientSettings(""));
    settings.put(
        "sasl.jaas.config",
        "\"%s\" required username=\"pricer\" password=\"%s\";"
            .formatted(VendorLogin.class.getName(), PASSWORD));
    Path config =
        Files.write(
            folder.resolve("vendor.properties"),
            settings.entrySet().stream().map(Object::toString).toList());
    Path log = folder.resolve("send.log");
    ProcessBuilder send =
        new ProcessBuilder(
                "sh",
                Path.of(System.getProperty("meanwhile.jar"))
                    .resolveSibling("bin/meanwhile")
                    .toString(),
                "send",
                "../examples/desk.events",
                "--bootstrap-servers=" + address,
                "--topic-prefix=secure-plugin",
                "--kafka-config=" + config)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    send.environment()
        .putAll(Map.of("MEANWHILE_PLUGINS", plugins.toString(), "JAVA_OPTS", Program.QUICK_START));

    assertThat(send.start().waitFor()).isOne();
    assertThat(log).content().contains("plugins folder").doesNotContain(PASSWORD);

    String entry = VendorLogin.class.getName().replace('.', '/') + ".class";
    try (var jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("vendor.jar")));
        var bytes = VendorLogin.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new JarEntry(entry));
      bytes.transferTo(jar);
    }
    int exit = send.start().waitFor();
    assertThat(exit).as(Files.readString(log)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          username="pricer" password="wrong-horse";   | cannot sign in
          username="guest" password="correct-horse";  | denies a permission
          username="pricer" password=correct horse;   | --kafka-config
          """)
  void aMistakeEndsInOneMessageWithoutTheSecret(String credentials, String message)
      throws Exception {
    try (Fleet fleet = fleet(credentials)) {
      assertThat(fleet.run("serve").awaitExit(1).stderr())
          .containsOnlyOnce(message)
          .doesNotContain("horse", STORE_PASSWORD, "\tat ", "ERROR");
    }
  }

  private static Fleet fleet(String credentials) {
    return new Fleet(folder, address, "secure", clientSettings(credentials));
  }

  private static Map<String, String> clientSettings(String credentials) {
    return Map.of(
        "security.protocol",
        "SASL_SSL",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        LOGIN + credentials,
        "ssl.truststore.location",
        keys.toString(),
        "ssl.truststore.password",
        STORE_PASSWORD);
  }

  private static AclBinding deny(String topic, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
        new AccessControlEntry("User:pricer", "*", operation, AclPermissionType.DENY));
  }

  private static AclBinding allow(ResourceType type, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(type, "secure", PatternType.PREFIXED),
        new AccessControlEntry("User:pricer", "*", operation, AclPermissionType.ALLOW));
  }
}
