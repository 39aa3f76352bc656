package io.meanwhile.schemas;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** News about one underlying. A parameter that is null keeps its value. */
public record Tick(
    String underlying,
    Instant time,
    @Nullable Double spot,
    @Nullable Parameter volatility,
    @Nullable Parameter rate,
    @Nullable Parameter dividendYield)
    implements Event {}
