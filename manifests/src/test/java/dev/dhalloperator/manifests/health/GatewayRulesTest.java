package dev.dhalloperator.manifests.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A condition is written as {@code Type=Status/Reason@generation}; the object's is 2. */
class GatewayRulesTest {
  private static final String GROUP = "gateway.networking.k8s.io";
  private static final Pattern CONDITION = Pattern.compile("(\\w+)=(\\w+)(?:/(\\w+))?(?:@(\\d))?");

  private static Health judge(String group, String kind, String spec, String status) {
    String expanded =
        CONDITION
            .matcher(status)
            .replaceAll("{type: $1, status: '$2', reason: '$3', observedGeneration: $4 }");
    String text = "{metadata: {generation: 2}, spec: {%s}, status: {%s}}".formatted(spec, expanded);
    Json object = YamlReader.KUBECTL.read("test", text.getBytes(UTF_8)).getFirst().value();
    return HealthRules.judge(
        new ObjectId(group, kind, "shop", "a"), LivePart.of(object), CustomRules.NONE, _ -> false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          IN_PROGRESS | it is not Accepted (Pending)     | Accepted=Unknown/Pending, Programmed=Unknown/Pending | ''
          IN_PROGRESS | it is not Programmed             | Accepted=True@2 | ''
          IN_PROGRESS | (AddressNotAssigned)             | Accepted=True@2, Programmed=False/AddressNotAssigned@2 | ''
          CURRENT     | ''                               | Accepted=True@2, Programmed=True@2 | Accepted=True@2, Conflicted=False@2
          IN_PROGRESS | the latest generation            | Accepted=True@2, Programmed=True@1 | ''
          FAILED      | it is not Accepted (Invalid)     | Accepted=False/Invalid@2 | ''
          IN_PROGRESS | the latest generation            | Accepted=False/Invalid@1 | ''
          IN_PROGRESS | (InvalidParameters)              | Accepted=False/InvalidParameters@2 | ''
          IN_PROGRESS | listeners[0] is not ResolvedRefs | Accepted=True, Programmed=True | Programmed=False/Invalid, ResolvedRefs=False
          IN_PROGRESS | listeners[0] is Conflicted       | Accepted=True, Programmed=True | Conflicted=True
          FAILED      | (UnsupportedProtocol)            | Accepted=False/ListenersNotValid | Accepted=False/UnsupportedProtocol
          """)
  void judgesAGatewayAndItsListeners(
      Health.State state, String detail, String own, String listener) {
    String status =
        "conditions: [%s], listeners: [{name: dropped, conditions: [Accepted=False]}, {name: web, conditions: [%s]}]"
            .formatted(own, listener);

    for (String kind : new String[] {"Gateway", "ListenerSet"}) {
      Health health = judge(GROUP, kind, "listeners: [{name: web}]", status);
      assertThat(health.state()).isEqualTo(state);
      assertThat(health.detail()).contains(detail);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CURRENT     | Accepted=True@2, ResolvedRefs=True@2
          CURRENT     | Accepted=True
          IN_PROGRESS | Accepted=True@1, ResolvedRefs=True@1
          IN_PROGRESS | Accepted=True@2, ResolvedRefs=False/BackendNotFound@2
          IN_PROGRESS | Accepted=False/NoMatchingParent@2
          FAILED      | Accepted=False/UnsupportedValue@2
          FAILED      | Accepted=True@1, PartiallyInvalid=True@2
          IN_PROGRESS | Accepted=True@1, PartiallyInvalid=True@1
          """)
  void judgesEveryKindOfRoute(Health.State state, String conditions) {
    String status = "parents: [{parentRef: {name: a}, conditions: [" + conditions + "]}]";

    for (String protocol : new String[] {"HTTP", "GRPC", "TLS", "TCP", "UDP"}) {
      assertThat(judge(GROUP, protocol + "Route", "parentRefs: [{name: a}]", status).state())
          .isEqualTo(state);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true  | {name: a}                           | {name: a, namespace: shop, kind: Gateway, group: gateway.networking.k8s.io}
          true  | {name: a, sectionName: web}         | {name: a}
          true  | {name: a, kind: Service, group: ''} | {name: a, kind: Service, group: core}
          true  | {name: a, sectionName: b, port: 80} | {name: a, sectionName: b}
          true  | {name: a, port: 80}                 | {name: a, sectionName: web}
          true  | {name: a}                           | {name: a, sectionName: web}
          false | {name: a}, {name: b}                | {name: a}
          false | {name: a, namespace: infra}         | {name: a}
          false | {name: a, sectionName: web}         | {name: a, sectionName: admin}
          false | {name: a, port: 80}                 | {name: a, port: 443}
          false | {name: a, kind: Service, group: ''} | {name: a}
          """)
  void everyParentMustHaveReported(boolean healthy, String wanted, String reported) {
    Health health =
        judge(
            GROUP,
            "HTTPRoute",
            "parentRefs: [" + wanted + "]",
            "parents: [{parentRef: " + reported + ", conditions: [Accepted=True@2]}]");

    assertThat(health.detail()).matches(healthy ? "" : "no controller has reported on .*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CURRENT     | HTTPRoute        | '' | ''
          IN_PROGRESS | HTTPRoute        | useDefaultGateways: All | ''
          CURRENT     | HTTPRoute        | parentRefs: [{name: a}] | parents: [{parentRef: {name: a}, conditions: [Accepted=False@1]}, {parentRef: {name: a}, conditions: [Accepted=True@2]}]
          IN_PROGRESS | GatewayClass     | '' | conditions: [Accepted=Unknown/Pending]
          CURRENT     | GatewayClass     | '' | conditions: [Accepted=True@2]
          CURRENT     | ReferenceGrant   | '' | ''
          CURRENT     | BackendTLSPolicy | '' | ''
          IN_PROGRESS | BackendTLSPolicy | '' | ancestors: [{conditions: [Accepted=False/Conflicted@2]}]
          """)
  void judgesTheRest(Health.State state, String kind, String spec, String status) {
    assertThat(judge(GROUP, kind, spec, status).state()).isEqualTo(state);
  }

  @Test
  void istiosGatewayIsAnotherKind() {
    assertThat(judge("networking.istio.io", "Gateway", "", "")).isEqualTo(Health.CURRENT);
  }
}
