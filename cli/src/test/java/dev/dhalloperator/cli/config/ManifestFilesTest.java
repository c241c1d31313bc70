package dev.dhalloperator.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.frame.Input;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestFilesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          apiVersion: v1                       | true
          '# note\\n---\\nkind: DhallConfig'   | true
          '{ "apiVersion": "v1" }'             | true
          '{ apiVersion = "v1" }'              | false
          '{ apiVersion : Text }'              | false
          '--- kind: a comment\\n{=}'          | false
          '-- apiVersion: v1\\n{=}'            | false
          '"text" : Text'                      | false
          """)
  void tellsAManifestFromDhallByItsStart(String text, boolean manifest) {
    byte[] bytes = text.replace("\\n", "\n").getBytes(UTF_8);
    assertThat(ManifestFiles.isManifest(new Input("-", bytes, Optional.empty())))
        .isEqualTo(manifest);
  }
}
