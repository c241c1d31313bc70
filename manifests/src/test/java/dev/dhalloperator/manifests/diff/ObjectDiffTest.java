package dev.dhalloperator.manifests.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlReader;
import org.junit.jupiter.api.Test;

class ObjectDiffTest {
  static Json.Obj object(String yaml) {
    return (Json.Obj) YamlReader.KUBECTL.read("test", yaml.getBytes(UTF_8)).getFirst().value();
  }

  @Test
  void showsAChangeWithItsContextAndSortedKeys() {
    var before = object("{kind: A, spec: {e: 1, d: 1, c: 1, b: 1, a: 1}}");
    var after = object("{spec: {a: 1, b: 1, c: 1, d: 1, e: 2}, kind: A}");

    assertThat(ObjectDiff.between(before, after))
        .isEqualTo(
            """
            @@ -4,4 +4,4 @@
               b: 1
               c: 1
               d: 1
            -  e: 1
            +  e: 2
            """);
    assertThat(ObjectDiff.fields(before, after)).containsExactly("spec.e");
  }

  @Test
  void showsAnAbsentObjectAsNoLines() {
    var only = object("{kind: A}");

    assertThat(ObjectDiff.between(null, only)).isEqualTo("@@ -0,0 +1,1 @@\n+kind: A\n");
    assertThat(ObjectDiff.between(only, null)).isEqualTo("@@ -1,1 +0,0 @@\n-kind: A\n");
  }

  @Test
  void leavesOutStatusAndBookkeeping() {
    var live =
        object(
            """
            metadata:
              name: a
              uid: x
              generation: 2
              managedFields: [{manager: m}]
              annotations: {kubectl.kubernetes.io/last-applied-configuration: "{}"}
            status: {ready: true}
            """);
    var written = object("metadata: {name: a}");

    assertThat(ObjectDiff.between(live, written)).isEmpty();
    assertThat(ObjectDiff.fields(live, written)).isEmpty();
  }

  @Test
  void showsASecretsValuesOnlyAsChangedOrNot() {
    var before =
        object(
            """
            {apiVersion: v1, kind: Secret, data: {changed: b2xk, same: c2FtZQ==},
             metadata: {annotations: {copy: old}}}
            """);
    var after =
        object(
            """
            {apiVersion: v1, kind: Secret, stringData: {changed: new, same: same}, strngData: {a: b},
             metadata: {annotations: {copy: old, note: hello}}}
            """);

    assertThat(ObjectDiff.between(before, after))
        .isEqualTo(
            """
            @@ -1,8 +1,11 @@
             apiVersion: v1
             data:
            -  changed: <hidden, old>
            +  changed: <hidden, new>
               same: <hidden>
             kind: Secret
             metadata:
               annotations:
                 copy: <hidden>
            +    note: hello
            +strngData:
            +  a: <hidden, new>
            """);
  }

  @Test
  void showsALongTextLineByLine() {
    assertThat(ObjectDiff.between(object("a: \"x\\ny\\n\""), object("a: \"x\\nz\\n\"")))
        .isEqualTo("@@ -1,3 +1,3 @@\n a: |\n   x\n-  y\n+  z\n");
  }

  @Test
  void cutsAtALineAndCountsTheRest() {
    String diff = "@@ -0,0 +1,3 @@\n+a: \"é\"\n+b: 2\n+c: " + "x".repeat(50) + "\n";

    assertThat(ObjectDiff.cut(diff, diff.length() + 1)).isEqualTo(diff);
    assertThat(ObjectDiff.cut(diff, diff.length())).endsWith("+b: 2\n\\ 1 more line is cut\n");
    assertThat(ObjectDiff.cut(diff, 0)).isEqualTo("\\ 4 more lines are cut\n");
    assertThat(ObjectDiff.cut(ObjectDiff.cut(diff, 60), 40))
        .isEqualTo("@@ -0,0 +1,3 @@\n\\ 3 more lines are cut\n");
  }
}
