package io.meanwhile.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON of input messages, in the form that {@link MessageReader} reads back. */
final class EventJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private EventJson() {}

  static JsonNode wrapped(Event event) {
    ObjectNode json = NODES.objectNode();
    if (event instanceof Contract contract) {
      json.set("contract", of(contract));
    } else if (event instanceof Tick tick) {
      json.set("tick", of(tick));
    } else if (event instanceof Fixing fixing) {
      json.set("fixing", of(fixing));
    } else {
      json.put("remove", ((Remove) event).id());
    }
    return json;
  }

  static JsonNode of(Contract contract) {
    ObjectNode json = NODES.objectNode();
    json.put("id", contract.id()).put("underlying", contract.underlying());
    json.put("type", Names.of(contract.type())).put("payoff", Names.of(contract.payoff()));
    if (contract.payoff() == Contract.Payoff.AVERAGE_STRIKE) {
      json.put("strikeMultiplier", contract.strikeMultiplier());
    } else {
      json.put("strike", contract.strike());
    }
    if (contract.expiry() != null) {
      json.set("expiry", of(contract.expiry()));
    }
    json.put("averaging", Names.of(contract.averaging()));
    ObjectNode schedule = json.putObject("schedule");
    if (contract.schedule() instanceof Schedule.Even even) {
      schedule.put("count", even.count()).put("years", even.years());
    } else {
      ArrayNode times = schedule.putArray("times");
      contract.schedule().times().forEach(time -> times.add(of(time)));
    }
    if (contract.weights().stream().anyMatch(weight -> weight != 1)) {
      json.set("weights", numbers(contract.weights()));
    }
    if (contract.accrued() != null) {
      json.set("accrued", of(contract.accrued()));
    }
    if (contract.payment() != null) {
      json.set("payment", of(contract.payment()));
    }
    json.put("fixingTime", contract.fixingTime().toString());
    return json.put("zone", contract.zone().getId());
  }

  static JsonNode of(Tick tick) {
    ObjectNode json = NODES.objectNode();
    json.put("underlying", tick.underlying()).put("time", tick.time().toString());
    if (tick.spot() != null) {
      json.put("spot", tick.spot());
    }
    put(json, "volatility", tick.volatility());
    put(json, "rate", tick.rate());
    put(json, "dividendYield", tick.dividendYield());
    return json;
  }

  static JsonNode of(Fixing fixing) {
    ObjectNode json = NODES.objectNode().put("underlying", fixing.underlying());
    json.set("time", of(fixing.time()));
    return json.put("value", fixing.value());
  }

  private static JsonNode of(Accrued accrued) {
    ObjectNode json = NODES.objectNode();
    long whole = (long) accrued.count();
    if ((double) whole == accrued.count()) {
      json.put("count", whole);
    } else {
      json.put("count", accrued.count());
    }
    return json.put("average", accrued.average());
  }

  private static JsonNode of(Time time) {
    return time instanceof Time.Years years
        ? NODES.numberNode(years.years())
        : NODES.textNode(time.toString());
  }

  private static JsonNode numbers(List<Double> values) {
    ArrayNode json = NODES.arrayNode(values.size());
    values.forEach(json::add);
    return json;
  }

  private static void put(ObjectNode json, String field, @Nullable Parameter parameter) {
    if (parameter instanceof Parameter.Flat flat) {
      json.put(field, flat.value());
    } else if (parameter instanceof Parameter.Curve curve) {
      ArrayNode points = json.putArray(field);
      for (Parameter.Point point : curve.points()) {
        points.addObject().<ObjectNode>set("time", of(point.time())).put("value", point.value());
      }
    }
  }
}
