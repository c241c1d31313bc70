package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.testing.FaultProxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;

/** For tests whose operator reaches the real API server through a proxy that injects faults. */
abstract class ProxiedFixture extends OperatorFixture {
  final FaultProxy proxy = cluster.proxy();

  @Override
  Map<String, String> settings() {
    Path kubeconfig = proxy.redirect(cluster.installation().kubeconfig(), proxy.port());
    return Map.of("KUBECONFIG", kubeconfig.toString());
  }

  @AfterEach
  void endTheFaults() {
    proxy.heal();
  }

  /** The requests for one object in the test's namespace. */
  Predicate<FaultProxy.Request> about(String resource, String name) {
    String path = "/namespaces/%s/%s/%s".formatted(tenant.namespace(), resource, name);
    return request -> request.has(path);
  }

  static Predicate<FaultProxy.Request> method(String method) {
    return request -> request.method().equals(method);
  }

  /** A metric's value for a set of watches. */
  double watchMetric(String name, String watched) {
    String series = "%s{watched=\"%s\",} ".formatted(name, watched);
    return operator
        .metrics()
        .lines()
        .filter(line -> line.startsWith(series))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElseThrow();
  }
}
