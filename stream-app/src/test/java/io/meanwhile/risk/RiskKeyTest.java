package io.meanwhile.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RiskKeyTest {
  @Test
  void slashesCannotMakeTwoTotalsShareAKey() {
    List<RiskKey> keys =
        List.of(
            new RiskKey("FX", "EUR/USD"),
            new RiskKey("FX/EUR", "USD"),
            new RiskKey("FX%2FEUR", "USD"),
            new RiskKey("", "CL"));

    assertThat(keys)
        .map(RiskKey::text)
        .containsExactly("FX/EUR/USD", "FX%2FEUR/USD", "FX%252FEUR/USD", "/CL");
    assertThat(keys).allMatch(key -> RiskKey.underlyingIn(key.text()).equals(key.underlying()));
    assertThat(keys).allMatch(key -> RiskKey.bookIn(key.text()).equals(key.book()));
  }

  @Test
  void aRefusedContractIsPlacedAsFarAsItCanBeRead() {
    assertThat(RiskKey.claimedBy("{\"book\":\"B\",\"legs\":[{\"underlying\":\"HO\"}]}", ""))
        .isEqualTo(new RiskKey("B", "HO"));
    assertThat(RiskKey.claimedBy("{\"book\":7,\"underlying\":\"CL\"}", ""))
        .isEqualTo(new RiskKey("", "CL"));
    assertThat(RiskKey.claimedBy("{\"book\":", "")).isEqualTo(RiskKey.UNKNOWN);
  }
}
