package io.meanwhile.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AmendmentIT extends OnSharedBroker {
  private static final String TICK =
      """
      {"underlying":"A","time":"2026-01-12T15:00:00Z","spot":100,"volatility":0.2,"rate":0.1}""";

  @Test
  void refusedAmendmentsStopTheOldTermsAndAreReportedOnce() throws Exception {
    Program first = fleet.run("serve", "--max-contracts=2").awaitReady();
    client.send("ticks", "A", TICK);
    client.send("contracts", "P", Desk.contract("P", "A", 100, 4));
    client.send("fixings", "A@2026-01-05", fixing("99"));
    client.send(
        "contracts",
        "SEASONED",
        """
        {"id":"SEASONED","underlying":"A","type":"put","strike":100,"schedule":{"times":["2026-01-05","2026-02-05"]}}""");
    awaitStatuses("converged", "converged");

    client.send("contracts", "P", Desk.contract("P", "A", "[]", 4));
    client.send("fixings", "A@2026-01-05", fixing("[]"));
    client.send("contracts", "THIRD", Desk.contract("THIRD", "A", 100, 4));
    awaitStatuses("unpriced", "unpriced");
    assertThat(client.latest("prices").get("P").at("/problem/field").asText())
        .isEqualTo("contract.strike");
    client.awaitThat(
        () -> assertThat(client.latest("rejected")).containsOnlyKeys("P", "A@2026-01-05", "THIRD"));
    assertThat(client.latest("rejected").get("THIRD").at("/problem/message").asText())
        .contains("at most 2");
    first.terminate();

    fleet.run("serve", "--max-contracts=2").awaitReady();
    client.send("fixings", "A@2026-01-05", fixing("98"));
    awaitStatuses("unpriced", "converged");
    client.send("contracts", "P", Desk.contract("P", "A", 100, 4));
    awaitStatuses("converged", "converged");
    assertThat(client.history("rejected").values())
        .allSatisfy(reports -> assertThat(reports).hasSize(1));

    client.send("contracts", "P", null);
    client.send("contracts", "SEASONED", null);
    client.awaitThat(
        () -> {
          assertThat(client.latest("prices")).isEmpty();
          assertThat(client.latest("distributions")).isEmpty();
        });
  }

  private static String fixing(String value) {
    return "{\"underlying\":\"A\",\"time\":\"2026-01-05\",\"value\":" + value + "}";
  }

  private void awaitStatuses(String... statuses) {
    client.awaitThat(
        () ->
            assertThat(client.latest("prices").values())
                .map(s -> s.path("status").asText())
                .containsExactly(statuses));
  }
}
