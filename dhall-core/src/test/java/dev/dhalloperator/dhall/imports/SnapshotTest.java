package dev.dhalloperator.dhall.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Workspace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What evaluations share when their workspace promises that its files do not change. */
class SnapshotTest {
  private final ImportCache cache = ImportCache.builder().memoryBytes(1 << 20).build();
  private final Map<String, String> files = new HashMap<>();
  private final List<String> opened = new ArrayList<>();

  private Workspace in(String directory, Map<String, String> variables) {
    return new Workspace() {
      @Override
      public Optional<InputStream> open(String path) {
        opened.add(reach(path));
        return Optional.ofNullable(files.get(reach(path)))
            .map(text -> new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
      }

      @Override
      public Optional<String> snapshotAt(String folder) {
        return Optional.of(reach(folder));
      }

      @Override
      public Optional<EnvironmentValue> variable(String name) {
        return Optional.ofNullable(variables.get(name)).map(EnvironmentValue::plain);
      }

      private String reach(String path) {
        return Path.of(directory, path).normalize().toString();
      }
    };
  }

  private String value(String directory, Map<String, String> variables, String expression) {
    return Fixtures.value(
        Fixtures.sealed().cache(cache).workspace(in(directory, variables)), expression);
  }

  @Test
  void siblingFoldersReadALibraryOnceAndKeepTheirOwnFiles() {
    files.putAll(
        Map.of(
            "apps/a/app", "../../lib + ../shared + 1",
            "apps/b/app", "../../lib + ../shared + 2",
            "other/c/app", "../../lib + ../shared + 3",
            "apps/shared", "10",
            "other/shared", "20",
            "lib", "./part",
            "part", "100"));

    assertThat(value("apps/a", Map.of(), "./app")).isEqualTo("111");
    assertThat(value("apps/b", Map.of(), "./app")).isEqualTo("112");
    assertThat(value("other/c", Map.of(), "./app")).isEqualTo("123");
    assertThat(opened).containsOnlyOnce("lib", "part", "apps/shared", "other/shared");
  }

  @Test
  void whatReadsAVariableIsNotSharedEvenIfItWasUnset() {
    files.putAll(Map.of("first", "./n + ./plain", "second", "./n", "n", "env:N ? 0", "plain", "0"));

    assertThat(value("", Map.of(), "./first + ./second")).isEqualTo("0");
    assertThat(value("", Map.of("N", "1"), "./second")).isEqualTo("1");
    assertThat(value("", Map.of("N", "2"), "./first")).isEqualTo("2");
    assertThat(opened).containsOnlyOnce("plain");
  }

  @Test
  void aUrlWithoutAPinIsFetchedOnce() throws IOException {
    try (var site = new Site()) {
      site.file("part", "1");
      String url = site.file("package", "./part + 1");
      Dhall.Builder dhall = site.trusted().cache(cache).workspace(in("", Map.of()));

      assertThat(Fixtures.value(dhall, url)).isEqualTo("2");
      assertThat(Fixtures.value(dhall, url + " + 1")).isEqualTo("3");
      assertThat(site.requests()).hasSize(2);
    }
  }
}
