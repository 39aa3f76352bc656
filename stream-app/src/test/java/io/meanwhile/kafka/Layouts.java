package io.meanwhile.kafka;

import java.util.EnumMap;
import java.util.Map;

final class Layouts {
  private Layouts() {}

  /** Topics as they are created, each with this id. */
  static Layout usual(String id) {
    Map<Topic, Layout.Shape> shapes = new EnumMap<>(Topic.class);
    for (Topic topic : Topic.values()) {
      shapes.put(topic, new Layout.Shape(topic.nameUnder("meanwhile"), id, topic.partitions()));
    }
    return new Layout(shapes);
  }
}
