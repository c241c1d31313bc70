package dev.dhalloperator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's dhallctl, on the cache that a release left behind. */
class StoredCacheTest {
  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(strings = "v1")
  void theCacheOfAReleaseGivesTheSameObjectsWithNoNetwork(String version) throws IOException {
    Path stored = Checkout.resolve("compatibility/stored/" + version);
    String[] render = {"render", "--offline", "--file", stored.resolve("imports.dhall").toString()};
    assertThat(new Dhallctl(home).run(render).failure(1)).contains("packages.example");

    Path cache = Files.createDirectories(home.resolve(".cache/dhall"));
    try (Stream<Path> entries = Files.list(stored.resolve("cli-cache"))) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, cache.resolve(entry.getFileName()));
      }
    }

    assertThat(new Dhallctl(home).run(render).documents())
        .isNotEmpty()
        .isEqualTo(Dhallctl.parse(Files.readString(stored.resolve("imports.yaml"))));
  }
}
