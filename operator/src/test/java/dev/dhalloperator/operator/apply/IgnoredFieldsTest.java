package dev.dhalloperator.operator.apply;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IgnoredFieldsTest {
  private static final Owner OWNER = Owner.named("a/app");
  private static final String NOTHING = "{'f:other': {}}";

  /** The spec that is sent for a live one, of which we and a controller each own some. */
  private static JsonNode sent(
      String path, String wanted, String live, String ours, String theirs) {
    ObjectNode object =
        Quoted.object(
            """
            {'spec': %s, 'metadata': {'managedFields': [
              {'manager': '%s', 'operation': 'Apply', 'fieldsV1': {'f:spec': %s}},
              {'manager': 'autoscaler', 'operation': 'Update', 'fieldsV1': {'f:spec': %s}}]}}
            """
                .formatted(live, OWNER.manager(), ours, theirs));
    ObjectNode body = Quoted.object("{'spec': " + wanted + "}");
    new IgnoredFields(List.of(JsonPointer.compile(path)))
        .leaveAlone(body, object, OWNER.ownershipOf(Metadata.of(object)));
    return body.path("spec");
  }

  @Test
  void aFieldThatOnlyAnotherHoldsIsLeftOut() {
    assertThat(
            sent(
                "/spec/replicas",
                "{'replicas': 2}",
                "{'replicas': 9}",
                NOTHING,
                "{'f:replicas': {}}"))
        .isEqualTo(Quoted.object("{}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'replicas': 2}", "{}"})
  void aFieldThatWeStillHoldIsSentAsItIsOrTheServerWouldDeleteIt(String wanted) {
    assertThat(sent("/spec/replicas", wanted, "{'replicas': 9}", "{'f:replicas': {}}", NOTHING))
        .isEqualTo(Quoted.object("{'replicas': 9}"));
  }

  @Test
  void aFieldThatSomeoneRemovedIsNotPutBack() {
    assertThat(sent("/spec/paused", "{'paused': true}", "{'other': 1}", NOTHING, NOTHING))
        .isEqualTo(Quoted.object("{}"));
  }

  @Test
  void ofASharedMapOnlyOurKeysAreSent() {
    assertThat(
            sent(
                "/spec/labels",
                "{'labels': {'a': 'new'}}",
                "{'labels': {'a': 'old', 'b': 'theirs'}}",
                "{'f:labels': {'f:a': {}}}",
                "{'f:labels': {'f:b': {}}}"))
        .isEqualTo(Quoted.object("{'labels': {'a': 'old'}}"));
  }

  @Test
  void inAnAtomicMapTheLiveValueIsSentBesideOurEdit() {
    assertThat(
            sent(
                "/spec/selector/colour",
                "{'selector': {'app': 'new', 'colour': 'blue'}}",
                "{'selector': {'app': 'old', 'colour': 'green'}}",
                NOTHING,
                "{'f:selector': {}}"))
        .isEqualTo(Quoted.object("{'selector': {'app': 'new', 'colour': 'green'}}"));
  }

  @Test
  void anIndexMeansTheConfigsItemEvenAfterAnotherWasPutBeforeIt() {
    String owned =
        "{'f:containers': {'k:{\\'name\\':\\'%s\\'}': {'.': {}, 'f:name': {}, 'f:image': {}}}}";
    assertThat(
            sent(
                "/spec/containers/0/image",
                "{'containers': [{'name': 'web', 'image': 'web:1'}]}",
                "{'containers': [{'name': 'proxy', 'image': 'proxy:1'}, {'name': 'web', 'image': 'web:2'}]}",
                owned.formatted("web"),
                owned.formatted("proxy")))
        .isEqualTo(Quoted.object("{'containers': [{'name': 'web', 'image': 'web:2'}]}"));
  }
}
