package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ClusterTargetTest {
  @Test
  void aClusterThatFailsToStartLeavesTheShellPointingAtNone() throws IOException {
    String make = Programs.find("make", "make").toString();
    String script = "eval \"$(\"$0\" -s cluster MAKE=false)\"; echo \"$? $KUBECONFIG\"";
    var shell =
        new ProcessBuilder("sh", "-c", script, make).directory(Checkout.resolve("").toFile());
    shell.environment().put("KUBECONFIG", "the-users-own");
    shell.environment().keySet().removeIf(name -> name.startsWith("MAKE"));
    Process process = shell.redirectError(ProcessBuilder.Redirect.DISCARD).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("1 /dev/null\n");
  }
}
