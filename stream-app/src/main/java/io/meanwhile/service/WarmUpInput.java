package io.meanwhile.service;

import io.meanwhile.kafka.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A made-up book and its ticks, as records: many options on spots, and a few on futures. */
final class WarmUpInput {
  record Message(Topic topic, String key, String json) {}

  private static final int SPOTS = 20;
  private static final int STRIKES = 10;
  private static final Instant START = Instant.parse("2025-01-06T10:00:00Z");

  /** Enough for a second of them to reach the end of a clock step, where curves are built ahead. */
  private static final int MILLIS_PER_TICK = 25;

  private static final int TICKS_PER_VOLATILITY = 23;

  /** A tick on futures costs as much as hundreds on spots, and the compiler needs time too. */
  private static final int TICKS_PER_STRIP = 400;

  private final SplittableRandom random = new SplittableRandom(1);
  private long ticks;

  /** The contracts, and the fixings that they have had. */
  static List<Message> book() {
    List<Message> book = new ArrayList<>();
    for (int k = 0; k < SPOTS * STRIKES; k++) {
      int underlying = k % SPOTS;
      String schedule =
          underlying % 4 == 0
              ? "{'count':64,'years':1}"
              : "{'from':'2025-01-07','to':'2025-12-30','every':'businessDay'}";
      book.add(
          contract(
              "C" + k,
              "'underlying':'U%s','type':'%s','strike':%s,'schedule':%s"
                  .formatted(
                      underlying, k % 3 == 0 ? "call" : "put", 90 + 2 * (k / SPOTS), schedule)));
    }
    String crude = "'underlying':'CL','futures':'CL'";
    String diesel = "'underlying':'HO','futures':'HO'";
    book.add(onMonth("JANUARY", crude + ",'type':'call','strike':71", "01-02", "01-31"));
    book.add(onMonth("FEBRUARY", crude + ",'type':'put','strike':68", "02-03", "02-28"));
    book.add(
        onMonth(
            "CRACK",
            "'legs':[{%s,'factor':42},{%s,'factor':-1}],'type':'call','strike':25"
                .formatted(diesel, crude),
            "02-03",
            "02-28"));
    for (String day : List.of("2025-01-02", "2025-01-03")) {
      book.add(
          message(
              Topic.FIXINGS,
              "CL/2025-02@" + day,
              "'underlying':'CL','future':'2025-02','time':'%s','value':70.5".formatted(day)));
    }
    return book;
  }

  Message nextTick() {
    long count = ticks++;
    String time = "'time':'" + START.plusMillis(MILLIS_PER_TICK * count) + "',";
    // The first ticks give every spot its volatility and rate, so the futures come after them.
    return switch ((int) (count % TICKS_PER_STRIP)) {
      case SPOTS -> stripTick("HO", 2.25, time + "'correlations':{'CL':0.85},");
      case SPOTS + 1 -> stripTick("CL", 70, time);
      default -> spotTick(count, time);
    };
  }

  private Message spotTick(long count, String fields) {
    boolean movesVolatility = count < SPOTS || count % TICKS_PER_VOLATILITY == 0;
    return tick(
        "U" + count % SPOTS,
        fields
            + "'spot':"
            + random.nextInt(99_000, 101_000) / 1000.0
            + (movesVolatility ? ",'rate':0.05,'volatility':" + random.nextDouble(0.15, 0.3) : ""));
  }

  private Message stripTick(String underlying, double level, String fields) {
    List<String> futures = new ArrayList<>();
    for (String month : List.of("2025-02", "2025-03", "2025-04")) {
      futures.add(
          "'%s':{'price':%s,'volatility':{'strikes':[%s,%s],'values':[0.36,0.31]}}"
              .formatted(month, level * random.nextDouble(0.99, 1.01), 0.8 * level, 1.2 * level));
    }
    return tick(
        underlying,
        fields
            + "'rate':0.04,'correlationDecay':0.05,'futures':{"
            + String.join(",", futures)
            + "}");
  }

  private static Message onMonth(String id, String terms, String from, String to) {
    return contract(
        id,
        "%s,'schedule':{'from':'2025-%s','to':'2025-%s','every':'businessDay','calendar':'NYMEX'}"
            .formatted(terms, from, to));
  }

  private static Message contract(String id, String terms) {
    return message(Topic.CONTRACTS, id, "'id':'" + id + "'," + terms);
  }

  private static Message tick(String underlying, String fields) {
    return message(Topic.TICKS, underlying, "'underlying':'" + underlying + "'," + fields);
  }

  private static Message message(Topic topic, String key, String fields) {
    return new Message(topic, key, "{" + fields.replace('\'', '"') + "}");
  }
}
