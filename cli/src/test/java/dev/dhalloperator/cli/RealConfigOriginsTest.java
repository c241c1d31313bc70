package dev.dhalloperator.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Origin;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.WorkloadFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every leaf of other people's configs is placed in a local file, on a line that has its text. */
@Slow
class RealConfigOriginsTest {
  @TempDir static Path home;

  @BeforeAll
  static void fillTheCache() {
    new Dhallctl(home).withPinnedCache();
  }

  /**
   * The others are defaults of a remote library, or hold a computed number, as the fleet names do.
   */
  @ParameterizedTest
  @CsvSource({"deployment, 100", "granfalloon, 85", "zuul, 85", "fleet-10, 65"})
  void leavesAreFoundWhereTheyAreWritten(String workload, int leastPercent) throws IOException {
    DhallValue value =
        Dhall.builder()
            .cache(ImportCache.builder().directory(home.resolve(".cache/dhall")).build())
            .importPolicy(ImportPolicy.standard().withOffline(true))
            .build()
            .evaluateFile(WorkloadFiles.file(workload));
    Map<ValuePath, String> leaves = new LinkedHashMap<>();
    collect(value.toJson(JsonOptions.defaults()), ValuePath.ROOT, leaves);

    Map<ValuePath, Origin> origins = value.origins(leaves.keySet());

    assertThat(origins.keySet()).isEqualTo(leaves.keySet());
    List<ValuePath> elsewhere = new ArrayList<>();
    for (Map.Entry<ValuePath, String> leaf : leaves.entrySet()) {
      if (!holds(requireNonNull(origins.get(leaf.getKey())), leaf.getValue())) {
        elsewhere.add(leaf.getKey());
      }
    }
    assertThat(100 - 100 * elsewhere.size() / leaves.size())
        .as("%s", elsewhere)
        .isGreaterThanOrEqualTo(leastPercent);
  }

  private static boolean holds(Origin origin, String text) throws IOException {
    boolean all = !origin.pieces().isEmpty();
    for (Origin.Piece piece : origin.pieces()) {
      all &= text.contains(piece.text()) && holds(piece.site(), piece.text());
    }
    return holds(origin.value(), text) || all;
  }

  /** Reads the file itself, which fails for a place in a remote one. */
  private static boolean holds(Origin.Site site, String text) throws IOException {
    String line = Files.readAllLines(Path.of(site.place().file())).get(site.place().line() - 1);
    String rest = line.substring(site.place().column() - 1);
    return rest.contains(text) || rest.startsWith("''");
  }

  private static void collect(Json json, ValuePath path, Map<ValuePath, String> leaves) {
    switch (json) {
      case Json.Obj(var members) ->
          members.forEach((key, member) -> collect(member, path.field(key), leaves));
      case Json.Array(var items) ->
          IntStream.range(0, items.size())
              .forEach(index -> collect(items.get(index), path.item(index), leaves));
      case Json.Text(String text) -> leaves.put(path, text);
      case Json.Bool(boolean truth) -> leaves.put(path, truth ? "True" : "False");
      default -> leaves.put(path, JsonWriter.COMPACT.toText(json));
    }
  }
}
