package dev.dhalloperator.operator.apply;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.ObjectPart;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code RefusalPlacesIT} has the common refusals from the server itself. */
class RefusedFieldTest {
  private static final ObjectId ID = new ObjectId("example.test", "Widget", "", "a");
  private static final Manifest MANIFEST =
      new Manifest(
          ID,
          "v1",
          """
          { "metadata": { "name": "a", "labels": { "a": "x", "a.b": "y", "c d": "x" } }
          , "spec":
            { "ports": [ { "port": 80, "name": "a" }, { "port": 81 }, { "port": 82, "name": "a" } ]
            , "modes": [ "One", "Two" ]
            , "template": { "metadata": { "labels": { "k": "v" } }, "spec": { "hostPID": true } }
            , "versions": [ { "schema": { "openAPIV3Schema": { "properties": { "a": {} } } } } ]
            }
          }
          """
              .getBytes(UTF_8));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spec.ports[1].port     | Invalid value: 81: no        | spec.ports[1].port
          spec.ports[2].port     | Invalid value: 81: no        | spec.ports[1].port
          spec.ports[7].port     | Invalid value: 81: no        | spec.ports[1].port
          spec.ports[7].port     | Invalid value: 15: no        | spec.ports
          spec.ports[2].name     | Duplicate value: "a"         | spec.ports[2].name
          spec.ports[2].name     | Required value               | spec.ports[1]
          spec.ports[1].target   | Invalid value: 81: no        | spec.ports[1].port
          spec.ports.port        | Invalid value: 82: no        | spec.ports[2].port
          spec.ports[0].port     | Forbidden: no                | spec.ports[0].port
          spec.modes             | Unsupported value: "Two": no | spec.modes[1]
          metadata.labels        | Invalid value: "c d": no     | key metadata.labels["c d"]
          metadata.labels        | Invalid value: "y": no       | metadata.labels["a.b"]
          metadata.labels[a.b]   | Too long                     | metadata.labels["a.b"]
          .metadata.labels.a.b   | expected string              | metadata.labels["a.b"]
          .spec.modes[="Two"]    | expected string              | spec.modes[1]
          .spec.ports            | element 1: lacks a key       | spec.ports[1]
          .spec.ports[port=82,protocol="TCP"].name | field not declared in schema | key spec.ports[2].name
          .spec.ports            | duplicate entries for key [name="a"] | spec.ports[2]
          spec.template.labels   | Invalid value: "v": no       | spec.template.metadata.labels.k
          spec.template.spec.securityContext.hostPID | Forbidden | spec.template.spec.hostPID
          spec.validation.openAPIV3Schema.properties[a].type | Required value | spec.versions[0].schema.openAPIV3Schema.properties.a
          <nil>                  | Invalid value: no            | ''
          spec.ports[[           | no                           | spec.ports
          """)
  void findsThePart(String path, String complaint, String expected) {
    ObjectPart part = new RefusedField(ID, path, complaint).in(MANIFEST);

    assertThat((part.isKey() ? "key " : "") + part.path()).isEqualTo(expected);
  }
}
