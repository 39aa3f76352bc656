package io.meanwhile.benchmarks.stream;

/** Finds a string in compact JSON without parsing it, to leave the processors to the service. */
final class JsonText {
  private final String opening;

  JsonText(String field) {
    opening = '"' + field + "\":\"";
  }

  int start(String json) {
    int found = json.indexOf(opening);
    if (found < 0) {
      throw new IllegalStateException("There is no " + opening + " in " + json);
    }
    return found + opening.length();
  }

  String in(String json) {
    int start = start(json);
    return json.substring(start, json.indexOf('"', start));
  }
}
