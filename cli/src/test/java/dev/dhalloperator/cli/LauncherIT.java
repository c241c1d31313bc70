package dev.dhalloperator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.FolderServer;
import dev.dhalloperator.testing.Sops;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs dhallctl as a user does: unpacked from its archive, outside the checkout, in a shell. */
class LauncherIT {
  private static final String FROM_THE_CACHE =
      "echo 1 | JAVA_TOOL_OPTIONS=-Xlog:class+load dhallctl json | grep 'cli.Main '";

  @TempDir static Path home;

  @BeforeAll
  static void install() throws Exception {
    assertThat(
            shell(
                """
                mkdir 'my tools' bin
                tar -xzf "$("$CHECKOUT/cli/dist" .)" -C 'my tools' --strip-components 1
                ln -s '../my tools/bin/dhallctl' bin/dhallctl
                ln -s "$PWD/my tools/bin/kubectl-dhall" bin/kubectl-dhall
                'my tools/lib/train'
                """))
        .isEmpty();
  }

  /** Gives standard output and standard error together. */
  private static String shell(String script) throws Exception {
    // From a file, because this JVM would encode an argument by its own locale.
    Path file = Files.writeString(home.resolve("script.sh"), script);
    Path output = home.resolve("output");
    var builder = new ProcessBuilder("bash", file.toString()).directory(home.toFile());
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "HOME", home.toString(),
                "PATH", home.resolve("bin") + ":" + System.getenv("PATH"),
                "JAVA_HOME", System.getProperty("java.home"),
                "CHECKOUT", Checkout.resolve(".").toString()));
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(output);
  }

  @Test
  void runsThroughLinksUnderBothNames() throws Exception {
    assertThat(shell("echo '1 + 1' | dhallctl json; kubectl-dhall --version"))
        .matches("2\ndhallctl [0-9.]+ \\(Dhall standard 23.1.0\\)\n");
  }

  @Test
  void givesTheExitStatusAndNoStackTrace() throws Exception {
    assertThat(shell("echo x | dhallctl json; echo $?; dhallctl jsno; echo $?"))
        .containsSubsequence("TypeError", "\n1\n", "unknown command", "\n2\n")
        .doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "POSIX", "xx_XX.UTF-8", "de_DE.ISO-8859-1"})
  void readsNonAsciiPathsAndVariablesUnderAnyLocale(String locale) throws Exception {
    String script =
        """
        mkdir -p größe && cd größe
        echo '[ ./"é.txt" as Text, env:WORD as Text ]' > 日本.dhall
        printf ü > é.txt
        env LANG=%s WORD=ñ dhallctl json --compact --file 日本.dhall
        rm -r ../größe
        """
            .formatted(locale);
    assertThat(shell(script)).isEqualTo("[\"ü\",\"ñ\"]\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xmx32m",
        "-Xms1g -Xmx40g",
        "-XX:+UseG1GC",
        "-XX:+UseZGC",
        "-Xshare:off",
        "-XX:TieredStopAtLevel=4"
      })
  void startsWithTheUsersJavaOptions(String options) throws Exception {
    assertThat(shell("echo 1 | JAVA_TOOL_OPTIONS='" + options + "' dhallctl json"))
        .isEqualTo("Picked up JAVA_TOOL_OPTIONS: " + options + "\n1\n");
  }

  @Test
  void staysInsideTheHeapThatItIsGiven() throws Exception {
    String script =
        """
        echo 'Natural/fold 25 Text (\\(t : Text) -> t ++ t) "a"' > large.dhall
        dhallctl text --file large.dhall | wc -c
        JAVA_TOOL_OPTIONS=-Xmx32m dhallctl text --file large.dhall
        """;
    assertThat(shell(script)).contains("33554432", "limit: memory");
  }

  @Test
  void usesTheCacheOnlyWhileItIsSoundAndFresh() throws Exception {
    assertThat(shell(FROM_THE_CACHE)).contains("shared objects file");
    String copy = "rm -rf copy; cp -pR 'my tools' copy; PATH=$PWD/copy/bin:$PATH; ";
    assertThat(shell(copy + "touch copy/lib/lib/dhall-core*.jar; " + FROM_THE_CACHE))
        .contains("dhallctl.jar");
    assertThat(shell(copy + "rm -f copy/lib/*.aot; echo 1 | dhallctl json")).isEqualTo("1\n");
    assertThat(
            shell(
                copy
                    + "rm -f copy/lib/*.aot; echo x > copy/lib/dhallctl.aot; echo 1 | dhallctl json"))
        .isEqualTo("1\n");
  }

  @Test
  void loadsCelOnlyForAConfigWithHealthRules() throws Exception {
    String check =
        """
        echo '{apiVersion: dhall-operator.dev/v1alpha1, kind: DhallConfig, metadata: {name: a},
          spec: {expression: "{=}", allowEmpty: true, healthCheckExprs: [%s]}}' > rules.yaml
        JAVA_TOOL_OPTIONS=-Xlog:class+load:file=classes dhallctl check rules.yaml 2>&1 | grep -v '^Picked up'
        grep -oE '] (dev.cel|com.google.protobuf|com.google.common)' classes | sort -u
        """;

    assertThat(shell(check.formatted(""))).isEqualTo("rules.yaml: a is valid: 0 objects\n");
    assertThat(shell(check.formatted("{apiVersion: a/v1, current: status.up}")))
        .startsWith("rules.yaml: a is valid: 0 objects\n] ")
        .contains("dev.cel");
  }

  @Test
  void loadsTheLibraryForAgeOnlyForAnEncryptedDocument(@TempDir Path folder) throws Exception {
    var sops = new Sops(folder);
    Sops.Key key = sops.newKey();
    String plain = "{ apiVersion: v1, kind: Secret, metadata: { name: a }, stringData: { b: c } }";
    String render =
        """
        echo '{ apiVersion = "dhall-operator.dev/v1alpha1", kind = "Manifests", yaml = %s as Text }' |
          SOPS_AGE_KEY_FILE=%s JAVA_TOOL_OPTIONS=-Xlog:class+load:file=classes dhallctl render 2>&1 | grep 'b:'
        grep -o '] com.exceptionfactory' classes | sort -u
        """;

    assertThat(shell(render.formatted(sops.write(plain, ".yaml"), key.file())))
        .isEqualTo("  b: c\n");
    assertThat(shell(render.formatted(sops.write(sops.encrypt(key, plain), ".yaml"), key.file())))
        .isEqualTo("  b: c\n] com.exceptionfactory\n");
  }

  @Test
  void endsQuietlyWhenThePipeCloses() throws Exception {
    String script =
        """
        echo 'Natural/fold 20 Text (\\(t : Text) -> t ++ t) "a"' | dhallctl text | head -c 3
        echo " ${PIPESTATUS[1]}"
        """;
    assertThat(shell(script)).isEqualTo("aaa 141\n");
  }

  @Test
  void saysWhenTheDiskIsFull() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "This system has no /dev/full.");
    assertThat(shell("echo 1 | dhallctl json > /dev/full; echo $?"))
        .isEqualTo("dhallctl: no space left on device\n1\n");
  }

  @Test
  void readsAPipeAsAFile() throws Exception {
    assertThat(shell("dhallctl json --file <(echo '1 + 2')")).isEqualTo("3\n");
  }

  @Test
  void fetchesAnImportAndThenEnds() throws Exception {
    Files.writeString(home.resolve("remote.dhall"), "7");
    try (var server = new FolderServer()) {
      String url = server.serve(home).replaceFirst("/?$", "/remote.dhall");
      assertThat(shell("echo " + url + " | dhallctl json")).isEqualTo("7\n");
    }
  }

  @Test
  void findJavaReadsAReleaseFileAndPassesOverAnOldJdk() throws Exception {
    String script =
        """
        for version in 17.0.9 26; do
          mkdir -p jdk-$version/bin
          touch jdk-$version/bin/java && chmod +x jdk-$version/bin/java
          echo "JAVA_VERSION=\\"$version\\"" > jdk-$version/release
          JAVA_HOME=$PWD/jdk-$version 'my tools/bin/find-java'
        done
        """;
    assertThat(shell(script)).doesNotContain("jdk-17.0.9").endsWith("/jdk-26\n");
  }
}
