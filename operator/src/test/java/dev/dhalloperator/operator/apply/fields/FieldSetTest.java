package dev.dhalloperator.operator.apply.fields;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.Quoted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldSetTest {
  private static final ObjectNode LIVE =
      Quoted.object(
          """
          {'finalizers': ['a', 'b'], 'selector': {'app': 'web'}, 'labels': {'ours': '1', 'theirs': '2'},
           'ports': [{'port': 53, 'protocol': 'UDP', 'name': 'u'}, {'port': 53, 'protocol': 'TCP', 'name': 't'}]}
          """);
  private static final FieldSet OWNED =
      set(
          """
          {'f:finalizers': {'v:\\'b\\'': {}}, 'f:selector': {}, 'f:labels': {'f:ours': {}},
           'f:ports': {'k:{\\'port\\':53,\\'protocol\\':\\'TCP\\'}': {'.': {}, 'f:name': {}}}}
          """);

  private static FieldSet set(String json) {
    return new FieldSet(Quoted.object(json));
  }

  @ParameterizedTest
  @CsvSource({
    "/labels/ours,   true,  true",
    "/labels/theirs, false, false",
    "/ports/1/name,  true,  true",
    "/ports/0/name,  false, false",
    "/finalizers/1,  true,  true",
    "/finalizers/0,  false, false",
    "/selector/app,  false, true"
  })
  void itemsAreFoundByKeyOrValueAndAnAtomicValueCoversItsParts(
      String path, boolean owned, boolean reached) {
    assertThat(OWNED.at(JsonPointer.compile(path), LIVE).isPresent()).isEqualTo(owned);
    assertThat(OWNED.reaches(JsonPointer.compile(path), LIVE)).isEqualTo(reached);
  }

  @Test
  void aPortWithoutAProtocolIsTheTcpOne() {
    FieldSet ports = OWNED.field("ports").orElseThrow();
    JsonNode wanted = Quoted.object("{'port': 53}");
    assertThat(ports.isSameItem(wanted, LIVE.at("/ports/1"))).isTrue();
    assertThat(ports.isSameItem(wanted, LIVE.at("/ports/0"))).isFalse();
  }

  @Test
  void aProjectionDropsOthersKeysAndKeepsListsWhole() {
    ObjectNode expected = LIVE.deepCopy();
    expected.withObject("/labels").remove("theirs");
    assertThat(OWNED.project(LIVE)).isEqualTo(expected);
  }

  @Test
  void aValueOwnedWholeStaysOwnedWhenAUnionGivesItParts() {
    FieldSet whole = set("{'f:data': {}}");
    FieldSet part = set("{'f:data': {'f:a': {}}}");
    assertThat(whole.union(part))
        .isEqualTo(set("{'f:data': {'.': {}, 'f:a': {}}}"))
        .isEqualTo(part.union(whole));
    assertThat(part.union(part).owns(FieldPath.of("data"))).isFalse();
    assertThat(whole).isEqualTo(set("{'f:data': {}}"));
  }

  @Test
  void aMapGoesWithTheLastOfItsParts() {
    FieldSet fields = set("{'f:data': {'.': {}, 'f:a': {}, 'f:b': {}}, 'f:type': {}}");
    assertThat(fields.only(path -> !path.name().equals("a")))
        .isEqualTo(set("{'f:data': {'.': {}, 'f:b': {}}, 'f:type': {}}"));
    assertThat(fields.only(path -> path.steps().size() == 1)).isEqualTo(set("{'f:type': {}}"));
  }
}
