package io.meanwhile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "--http-host=0.0.0.0, --http-port=0, set --http-token",
    "--http-token=s3cret with spaces, --http-port=0, printable ASCII",
    "--http-token=s3cret, --http-no-token, not both"
  })
  void aWrongCallSaysWhyWithoutTheToken(String first, String second, String message) {
    StringWriter err = new StringWriter();

    int exit = Main.commandLine().setErr(new PrintWriter(err)).execute("dashboard", first, second);

    assertThat(exit).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("s3cret");
  }
}
