package io.meanwhile.cli;

import io.meanwhile.files.JsonDocuments;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Request;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.schemas.Status;
import io.meanwhile.valuation.RequestPricer;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prices requests from a file or from flags, without a broker. */
@Command(
    name = "price",
    description = "Price the requests in a file, or one option given by flags.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  meanwhile price examples/requests.jsonl",
      "  meanwhile price --put --spot 100 --strike 100 --volatility 0.2 --rate 0.1 \\",
      "      --years 1 --fixings 256",
      "",
      "Exits with 1 if a request was refused or has no price, and 2 on a wrong call."
    })
final class PriceCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "One JSON request, an array of them, or JSON Lines. - is stdin.")
  @Nullable String file;

  @Option(names = "--json", description = "Print JSON Lines on a terminal too.")
  boolean json;

  @Option(names = "--progress", description = "Also print each refining snapshot.")
  boolean progress;

  @Mixin IgnoreFieldsOption ignoredFields = new IgnoreFieldsOption();

  @Mixin RequestFlags flags = new RequestFlags();

  @Spec CommandSpec spec = CommandSpec.create();

  private final PrintStream out;
  private final boolean terminal;
  private long requests;
  private long failures;

  PriceCommand() {
    this(System.out, Terminal.isStdout());
  }

  PriceCommand(PrintStream out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    checkCall();
    PrintWriter err = spec.commandLine().getErr();
    PriceReport report =
        json || !terminal ? new PriceReport.JsonLines(out) : new PriceReport.Table(out, err);
    try {
      if (file == null) {
        price(flags::json, 0, report);
      } else {
        priceFile(file, report);
      }
    } catch (IOException e) {
      err.println("meanwhile price: " + e.getMessage());
      return 2;
    } finally {
      report.finish();
    }
    if (out.checkError()) {
      err.println("meanwhile price: the results could not all be written");
    } else if (requests == 0) {
      err.println("meanwhile price: the input holds no requests");
    } else if (failures > 0 && file != null) {
      err.println("meanwhile price: no price for " + failures + " of " + requests + " requests");
    }
    return out.checkError() || requests == 0 || failures > 0 ? 1 : 0;
  }

  private void checkCall() {
    if ((file != null) == flags.anyGiven()) {
      throw new ParameterException(
          spec.commandLine(), "Give either a FILE of requests or an option's terms as flags.");
    }
    if (file == null && !flags.missing().isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "Missing: " + String.join(", ", flags.missing()));
    }
  }

  private void priceFile(String name, PriceReport report) throws IOException {
    try (JsonDocuments documents = JsonDocuments.open(name)) {
      JsonDocuments.Document document;
      while (!out.checkError() && (document = documents.next()) != null) {
        price(document::json, document.line(), report);
      }
    }
  }

  private void price(Supplier<String> source, long line, PriceReport report) {
    String text = "";
    Snapshot result;
    try {
      text = source.get();
      Request request = ignoredFields.reader().request(text);
      result =
          progress
              ? RequestPricer.price(request, snapshot -> report.refining(snapshot, line))
              : RequestPricer.price(request);
    } catch (RefusedException refused) {
      result = Snapshot.rejected(MessageReader.contractIdOf(text), refused.problem());
    }
    result = MessageWriter.writable(result);
    requests++;
    failures += result.status() == Status.REJECTED || result.status() == Status.UNPRICED ? 1 : 0;
    report.result(result, line);
  }
}
