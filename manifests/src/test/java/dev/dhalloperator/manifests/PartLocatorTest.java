package dev.dhalloperator.manifests;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.ValuePath;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The place that is wanted for the value {@code data.x} of the object "a" has a {@code §}. */
class PartLocatorTest {
  private static final String PRELUDE =
      """
      let map = \\(x : Text) -> { apiVersion = "v1", kind = "ConfigMap", metadata.name = "a", data.x = x }
      let secret = { apiVersion = "v1", kind = "Secret", metadata.name = "b" } in
      """;
  private static final ValuePath X = ValuePath.ROOT.field("data").field("x");
  private static final ObjectPart OF_MAP =
      new ObjectPart(new ObjectId("", "ConfigMap", "", "a"), X, false);

  private final Renderer renderer =
      new Renderer(
          Dhall.builder().importPolicy(ImportPolicy.untrusted().withOffline(true)).build(), 5);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          { apiVersion = "v1", kind = "List", items = [ Some (map §"1") ] }     ; 0
          [ { mapKey = env:TOKEN as Text, mapValue = map §"1" } ]               ; 0
          let n = §"web" in map "${n}-svc"                                      ; 1
          let n = "web" in map §"${n}_svc"                                      ; 1
          let n = "Web" let tag = §"1 " in map "${n}:${tag}"                    ; 2
          let n = §"Web" let tag = "1" in map "${n}:${tag}"                     ; 2
          let n = "web" let tag = "1" in map §"${n}:${tag}"                     ; 2
          map §(env:CODE).word                                                  ; 0
          """)
  void findsThePlaceAndTheOthersThatShareInAText(String marked, int others) {
    PartPlace found = locate(marked, OF_MAP);

    assertThat(found.place()).isEqualTo(markIn(marked));
    assertThat(found.others()).hasSize(others);
    assertThat(found.excerpt().orElseThrow().line()).isEqualTo(marked.replace("§", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ a = map §\"1\", b = secret with stringData.pin = \"9\" }",
        "{ a = map §\"1\", b = secret with stringdata.pin = 9 }",
        "let pin = \"9\" in { a = map §\"1\"\n, b = secret with stringData.url = \"u:${pin}\" }"
      })
  void aLineWithAValueOfASecretIsNotShown(String marked) {
    PartPlace found = locate(marked, OF_MAP);

    assertThat(found.place()).isEqualTo(markIn(marked));
    assertThat(found.excerpt()).isEmpty();
  }

  @Test
  void aSecretsDataMayBeWrittenAsStringData() {
    String marked = "secret // { data.x = \"MQ==\", stringData.x = §\"2\" }";

    PartPlace found = locate(marked, new ObjectPart(new ObjectId("", "Secret", "", "b"), X, false));

    assertThat(found.place()).isEqualTo(markIn(marked));
  }

  @Test
  void inputsThatRenderDifferentlyByNowGiveNoPlace() {
    String revision = renderer.render(request("map \"1\"")).revision();

    assertThat(renderer.locate(request("map \"2\""), revision, List.of(OF_MAP))).isEmpty();
  }

  @Test
  void aSearchThatMeetsALimitStillGivesANearbyPlace(@TempDir Path folder) {
    String pinned = "./x.dhall " + Dhall.standard().evaluate("\"1\"").semanticHash();
    ImportCache cache = ImportCache.builder().directory(folder).build();
    String revision = renderer.render(request("map " + pinned, "\"1\"", cache)).revision();
    // The cache answers for a pinned file in a render, so only the search reads this one.
    RenderRequest tooDeep = request("map " + pinned, "(".repeat(100_000), cache);

    PartPlace found =
        requireNonNull(renderer.locate(tooDeep, revision, List.of(OF_MAP)).get(OF_MAP));

    assertThat(found.place().file()).isEqualTo(Renderer.EXPRESSION);
    assertThat(found.excerpt()).isEmpty();
  }

  private PartPlace locate(String marked, ObjectPart part) {
    RenderRequest request = request(marked.replace("§", ""));
    String revision = renderer.render(request).revision();
    return requireNonNull(renderer.locate(request, revision, List.of(part)).get(part));
  }

  private static Place markIn(String marked) {
    return new Place(Renderer.EXPRESSION, 3, marked.indexOf('§') + 1);
  }

  private static RenderRequest request(String expression) {
    return request(expression, "", ImportCache.none());
  }

  private static RenderRequest request(String expression, String file, ImportCache cache) {
    return new RenderRequest(
        PRELUDE + expression,
        SourceTree.EMPTY.overlay(Map.of("x.dhall", file), TreeLimits.DEFAULTS),
        "",
        Map.of(
            "TOKEN", EnvironmentValue.secret("open-sesame"),
            "CODE", EnvironmentValue.secret("{ word = \"open-sesame\" }")),
        Optional.empty(),
        cache,
        "team-a");
  }
}
