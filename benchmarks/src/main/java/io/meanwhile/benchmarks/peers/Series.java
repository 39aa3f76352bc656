package io.meanwhile.benchmarks.peers;

import java.util.List;

/** One pricer's outcomes, from the least work to the most. */
record Series(String name, String colour, List<Outcome> outcomes) {}
