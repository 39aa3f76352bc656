package io.meanwhile.cli;

import io.meanwhile.files.JsonDocuments;
import io.meanwhile.kafka.Rehearsal;
import io.meanwhile.kafka.Sender;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.RefusedException;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "send",
    description = "Publish an events file to Kafka. If any line is bad, nothing is sent.",
    defaultValueProvider = EnvironmentDefaults.class,
    sortOptions = false,
    footer = {
      "",
      EnvironmentDefaults.HELP,
      "",
      "Example:",
      "  meanwhile send examples/desk.events"
    })
final class SendCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = "The events file; - is stdin.")
  String file = "-";

  @Option(
      names = "--speed",
      paramLabel = "Nx",
      converter = Speed.class,
      description = "Pace ticks by their times, such as 10x faster (default: no waiting).")
  double speed = Double.POSITIVE_INFINITY;

  @Option(names = "--skip-refused", description = "Send the good lines even if some are bad.")
  boolean skipRefused;

  @Mixin IgnoreFieldsOption fields = new IgnoreFieldsOption();
  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    MessageReader reader = fields.reader();
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    Rehearsal rehearsal = new Rehearsal(speed, now);
    List<Event> events = new ArrayList<>();
    int refused = 0;
    try (JsonDocuments documents = open()) {
      for (var document = documents.next(); document != null; document = documents.next()) {
        try {
          // Pacing needs every tick's own time.
          Event event =
              Double.isFinite(speed)
                  ? reader.event(document.json())
                  : reader.event(document.json(), now);
          rehearsal.check(event);
          events.add(event);
        } catch (RefusedException e) {
          System.err.println("line " + document.line() + ": " + e.problem().describe());
          refused++;
        }
      }
    }
    if (refused > 0 && !skipRefused) {
      System.err.println("Nothing sent: mend the lines above, or pass --skip-refused");
      return 1;
    }
    try (Sender sender = new Sender(kafka.cluster(), speed)) {
      for (Event event : events) {
        sender.send(event);
      }
      sender.flush();
    }
    System.err.println("Sent " + events.size() + (events.size() == 1 ? " event" : " events"));
    return refused > 0 ? 1 : 0;
  }

  private JsonDocuments open() {
    try {
      return JsonDocuments.open(file);
    } catch (IOException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  static final class Speed implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double speed =
          text.matches("\\d+(\\.\\d+)?x?") ? Double.parseDouble(text.replace("x", "")) : 0;
      if (speed == 0) {
        throw new TypeConversionException("'" + text + "' must be above 0, such as 10x or 0.5x");
      }
      return speed;
    }
  }
}
