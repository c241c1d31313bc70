package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Kubernetes objects in plain Dhall. */
final class Samples {
  static final String DEPLOYMENTS = "apps/v1/deployments";
  static final String DEFINITIONS = "apiextensions.k8s.io/v1/customresourcedefinitions";

  static final String NO_FINALIZERS = "{\"metadata\": {\"finalizers\": null}}";

  private Samples() {}

  /** A record of objects, which needs no union. */
  static String all(String... objects) {
    return objects.length == 0
        ? "{=}"
        : IntStream.range(0, objects.length)
            .mapToObj(index -> "object" + index + " = " + objects[index])
            .collect(joining("\n, ", "{ ", "\n}"));
  }

  static String object(String apiVersion, String kind, String name, String fields) {
    return "{ apiVersion = \"%s\", kind = \"%s\", metadata.name = \"%s\", %s }"
        .formatted(apiVersion, kind, name, fields);
  }

  /** An object with one field set, as in {@code spec.replicas = 3}. */
  static String with(String object, String update) {
    return "(" + object + " with " + update + ")";
  }

  static String annotated(String object, String key, String value) {
    return with(
        object, "metadata.annotations.`dhall-operator.dev/%s` = \"%s\"".formatted(key, value));
  }

  /** An object whose deletion waits until someone lifts its finalizer. */
  static String held(String object) {
    return with(object, "metadata.finalizers = [ \"example.test/hold\" ]");
  }

  static String inNamespace(String object, String namespace) {
    return with(object, "metadata.namespace = \"" + namespace + "\"");
  }

  static String configMap(String name, String value) {
    return object("v1", "ConfigMap", name, "data.value = \"" + value + "\"");
  }

  /** So many ConfigMaps, named by a prefix and a number. */
  static String configMaps(String prefix, int count) {
    return """
        let Item = { apiVersion : Text, kind : Text, metadata : { name : Text } }
        let State = { next : Natural, items : List Item }
        let add = \\(state : State) ->
              { next = state.next + 1
              , items = state.items #
                  [ { apiVersion = "v1", kind = "ConfigMap", metadata.name = "%s${Natural/show state.next}" } ]
              }
        in (Natural/fold %s State add { next = 0, items = [] : List Item }).items
        """
        .formatted(prefix, count);
  }

  static String secret(String name, String stringData) {
    return object("v1", "Secret", name, "stringData = " + stringData);
  }

  static String namespace(String name) {
    return object("v1", "Namespace", name, "");
  }

  static String deployment(String name, int replicas) {
    return deployment(name, replicas, "128Mi");
  }

  static String deployment(String name, int replicas, String memory) {
    return object(
        "apps/v1",
        "Deployment",
        name,
        """
        spec =
          { replicas = %s
          , selector.matchLabels.app = "web"
          , template.metadata.labels.app = "web"
          , template.spec.containers =
            [ { name = "web", image = "web:1", ports = [ { containerPort = 80 } ]
              , resources.limits = { cpu = "1000m", memory = "%s" }
              }
            ]
          }
        """
            .formatted(replicas, memory));
  }

  static String job(String name, String image) {
    return object(
        "batch/v1",
        "Job",
        name,
        "spec.template.spec = { restartPolicy = \"Never\", containers = [ { name = \"main\", image = \"%s\" } ] }"
            .formatted(image));
  }

  /** A Job that is recreated when it changes, and that Kubernetes deletes as soon as it ends. */
  static String migration(String name, String image) {
    return annotated(
        with(job(name, image), "spec.ttlSecondsAfterFinished = 0"), "recreate", "enabled");
  }

  static String inWave(String object, int wave) {
    return annotated(object, "wave", Integer.toString(wave));
  }

  static String claim(String name) {
    return object(
        "v1",
        "PersistentVolumeClaim",
        name,
        "spec = { accessModes = [ \"ReadWriteOnce\" ], resources.requests.storage = \"1Gi\" }");
  }

  /** The definition of Widgets, whose spec has these properties. */
  static String widgetDefinition(String group, String properties) {
    return object(
        "apiextensions.k8s.io/v1",
        "CustomResourceDefinition",
        "widgets." + group,
        """
        spec =
          { group = "%s", scope = "Namespaced", names = { kind = "Widget", plural = "widgets" }
          , versions =
            [ { name = "v1", served = True, storage = True
              , schema.openAPIV3Schema =
                { type = "object", properties.spec = { type = "object", properties = %s } }
              }
            ]
          }
        """
            .formatted(group, properties));
  }

  static String widgetDefinition(String group) {
    return widgetDefinition(group, "{ size.type = \"integer\" }");
  }

  static String widget(String group, String name) {
    return object(group + "/v1", "Widget", name, "spec.size = 1");
  }
}
