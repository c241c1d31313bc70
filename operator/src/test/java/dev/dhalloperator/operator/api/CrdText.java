package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.crdv2.generator.CRDGenerator;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** Generates the CRDs from the Java model, and adds what the model's annotations cannot say. */
final class CrdText {
  private static final String HEADER =
      "# Generated from dev.dhalloperator.operator.api. To update it, run: make crds\n";
  static final String SCHEMA = "/spec/versions/0/schema/openAPIV3Schema";
  private static final String READY = ".status.conditions[?(@.type==\"Ready\")]";

  static final YAMLMapper YAML =
      YAMLMapper.builder()
          .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
          .disable(YAMLGenerator.Feature.SPLIT_LINES, YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
          .build();

  private CrdText() {}

  static String ofConfig() throws IOException {
    ObjectNode crd = generate(DhallConfig.class);
    ArrayNode columns = columnsOf(crd);
    column(columns, "Objects", "integer", ".status.objectCount");
    column(columns, "Revision", "string", ".status.shortRevision");
    finishColumns(columns);
    ObjectNode schema = crd.withObject(SCHEMA);
    completeConfigSpec(
        schema
            .withObject("/properties/spec")
            .put("description", "What to render, and how to apply it."));
    ObjectNode status = completeStatus(schema, "What the operator last found and did.");
    // As a keyed list, a large inventory makes every write to the config several times slower.
    status.withObject("/properties/inventory").put("x-kubernetes-list-type", "atomic");
    return HEADER + YAML.writeValueAsString(crd);
  }

  static String ofPlan() throws IOException {
    ObjectNode crd = generate(DhallPlan.class);
    ArrayNode columns = columnsOf(crd);
    column(columns, "Config", "string", ".spec.configName");
    finishColumns(columns);
    ObjectNode schema = crd.withObject(SCHEMA);
    ObjectNode spec = schema.withObject("/properties/spec");
    spec.put("description", "What to plan. It cannot be changed.")
        .putArray("x-kubernetes-validations")
        .addObject()
        .put("message", "a plan cannot be changed; create another")
        .put("rule", "self == oldSelf");
    completeConfigSpec(spec.withObject("/properties/proposed"));
    ObjectNode status = completeStatus(schema, "The operator's answer.");
    unwrap(status.withObject("/properties/changes/items"), "entry");
    return HEADER + YAML.writeValueAsString(crd);
  }

  private static ObjectNode generate(Class<? extends HasMetadata> resource) throws IOException {
    var generated = new ByteArrayOutputStream();
    new CRDGenerator()
        .customResourceClasses(List.of(resource))
        .withOutput(
            new CRDGenerator.AbstractCRDOutput<OutputStream>() {
              @Override
              protected OutputStream createStreamFor(String name) {
                return generated;
              }

              @Override
              public URI crdURI(String name) {
                return Path.of(name).toUri();
              }
            })
        .generate();
    ObjectNode crd = YAML.readValue(generated.toByteArray(), ObjectNode.class);
    ObjectNode schema = crd.withObject(SCHEMA);
    schema.put("description", resource.getAnnotation(JsonClassDescription.class).value());
    schema.putArray("required").add("spec");
    // The generator writes a rule on a record component twice, which the server refuses.
    for (JsonNode rules : schema.findValues("x-kubernetes-validations")) {
      List<JsonNode> distinct = rules.valueStream().distinct().toList();
      ((ArrayNode) rules).removeAll().addAll(distinct);
    }
    return crd;
  }

  private static ArrayNode columnsOf(ObjectNode crd) {
    ArrayNode columns = crd.withObject("/spec/versions/0").putArray("additionalPrinterColumns");
    column(columns, "Ready", "string", READY + ".status");
    column(columns, "Reason", "string", READY + ".reason");
    return columns;
  }

  private static void finishColumns(ArrayNode columns) {
    column(columns, "Age", "date", ".metadata.creationTimestamp");
    column(columns, "Message", "string", READY + ".message").put("priority", 1);
  }

  private static ObjectNode column(ArrayNode columns, String name, String type, String path) {
    return columns.addObject().put("name", name).put("type", type).put("jsonPath", path);
  }

  private static void completeConfigSpec(ObjectNode spec) {
    spec.withObject("/properties/ignore/items/properties/paths/items")
        .put("pattern", "^(/([^/~]|~[01])+)+$")
        .put("maxLength", 1024);
    // Server-side apply turns a map whose last key is dropped into null.
    spec.withObject("/properties/files").put("nullable", true);
  }

  /** The generator does not know {@code @JsonUnwrapped}. */
  private static void unwrap(ObjectNode holder, String field) {
    JsonNode inner = holder.withObject("/properties").remove(field);
    holder.withObject("/properties").setAll((ObjectNode) inner.path("properties"));
    holder.set("required", inner.path("required"));
  }

  private static ObjectNode completeStatus(ObjectNode schema, String description) {
    ObjectNode status = schema.withObject("/properties/status").put("description", description);
    // Without it, kstatus takes an object that the operator has never seen for a finished one.
    status.putObject("default").put("observedGeneration", -1);
    return status;
  }
}
