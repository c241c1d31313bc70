package dev.dhalloperator.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Texts of other releases and set-ups than those that {@code ClusterObstaclesIT} meets. */
class KubectlErrorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          NO_CRD        | error: the server doesn't have a resource type "dhallconfigs"
          NO_CRD        | error: unable to recognize "STDIN": no matches for kind "DhallPlan" in version "dhall-operator.dev/v1alpha1"
          NO_CRD        | error: resource mapping not found for name: "" namespace: "" from "STDIN": no matches for kind "DhallPlan" in version "dhall-operator.dev/v1alpha1"
          NO_NAMESPACE  | Error from server (NotFound): error when creating "STDIN": namespaces "a" not found
          FORBIDDEN     | Error from server (Forbidden): error when creating "STDIN": dhallplans.dhall-operator.dev is forbidden: User "bob" cannot create resource "dhallplans" in API group "dhall-operator.dev" in the namespace "a"
          REFUSED       | Error from server (Forbidden): error when creating "STDIN": dhallplans.dhall-operator.dev "a" is forbidden: exceeded quota: plans
          REFUSED       | Error from server: admission webhook "a.example" denied the request: dial tcp: getting credentials: no
          OTHER         | Error from server (InternalError): Internal error occurred: failed calling webhook "a.example": dial tcp 127.0.0.1:1: connect: connection refused
          UNREACHABLE   | Unable to connect to the server: dial tcp: lookup cluster.example: no such host
          UNREACHABLE   | Unable to connect to the server: net/http: TLS handshake timeout
          UNREACHABLE   | error: error validating "STDIN": error validating data: failed to download openapi: Get "https://127.0.0.1:1/openapi/v2?timeout=32s": dial tcp 127.0.0.1:1: connect: connection refused
          NOT_SIGNED_IN | Unable to connect to the server: remote error: tls: expired certificate
          OTHER         | error: unknown flag: --wait
          """)
  void tellsWhatStoodInTheWay(Obstacle expected, String text) {
    assertThat(KubectlError.read(text + "\n").obstacle()).isEqualTo(expected);
  }

  @Test
  void logLinesNeitherDecideNorShow() {
    KubectlError error =
        KubectlError.read(
            """
            E0101 10:00:00.000000   12 memcache.go:287] couldn't get resource list for metrics.k8s.io/v1beta1: dial tcp
            error: the server doesn't have a resource type "dhallconfigs"
            """);

    assertThat(error)
        .isEqualTo(
            new KubectlError(
                Obstacle.NO_CRD,
                "error: the server doesn't have a resource type \"dhallconfigs\""));
  }
}
