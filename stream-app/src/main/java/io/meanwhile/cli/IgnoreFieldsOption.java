package io.meanwhile.cli;

import io.meanwhile.schemas.MessageReader;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that lets a feed's extra fields through. */
final class IgnoreFieldsOption {
  @Option(
      names = "--ignore-fields",
      split = ",",
      paramLabel = "NAME",
      description = "Unknown fields to let through.")
  List<String> names = new ArrayList<>();

  MessageReader reader() {
    return MessageReader.ignoring(names);
  }
}
