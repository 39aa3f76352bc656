package io.meanwhile.cli;

import io.meanwhile.schemas.Printable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.StringJoiner;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.ParseResult;

/** Reports trouble with files, ports and Kafka in one line. Only a bug gets a stack trace. */
final class Failures implements IExecutionExceptionHandler {
  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    if (failure instanceof InterruptedException) {
      return 1;
    }
    if (failure instanceof IOException || failure instanceof KafkaException) {
      command.getErr().println("meanwhile: " + Printable.text(describe(failure)));
    } else {
      failure.printStackTrace(command.getErr());
    }
    command.getErr().flush();
    return 1;
  }

  private static String describe(Throwable failure) {
    StringJoiner text = new StringJoiner(": ");
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      // A file system exception's message is often only the path.
      String message =
          cause.getMessage() == null || cause instanceof FileSystemException
              ? cause.toString()
              : cause.getMessage();
      if (!text.toString().contains(message)) {
        text.add(message);
      }
    }
    return text.toString();
  }
}
