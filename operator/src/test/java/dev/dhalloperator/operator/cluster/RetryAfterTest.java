package dev.dhalloperator.operator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.operator.Quoted;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
  @ParameterizedTest
  @CsvSource({
    "429,      , 0,   1",
    "429,     7, 0,   7",
    "429,      , 3,   3",
    "429,  soon, 0,   1",
    "429, 99999, 0, 300",
    "503,     7, 0,   7",
    "503,      , 0,   0",
    "409,     7, 7,   0"
  })
  void aPauseIsTakenFromTheHeaderOrTheStatusAndIsBounded(
      int code, String header, int inStatus, int seconds) {
    JsonNode status = Quoted.object("{'details': {'retryAfterSeconds': " + inStatus + "}}");
    assertThat(RetryAfter.of(code, header, status)).hasSeconds(seconds);
  }
}
