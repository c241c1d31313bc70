package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.crdv2.generator.CRDGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** Generates the CRD from the Java model, and adds what the model's annotations cannot say. */
final class CrdText {
  private static final String HEADER =
      "# Generated from dev.dhalloperator.operator.api. To update it, run: make crds\n";
  private static final String READY = ".status.conditions[?(@.type==\"Ready\")]";

  static final YAMLMapper YAML =
      YAMLMapper.builder()
          .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
          .disable(YAMLGenerator.Feature.SPLIT_LINES, YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
          .build();

  private CrdText() {}

  static String generate() throws IOException {
    var generated = new ByteArrayOutputStream();
    new CRDGenerator()
        .customResourceClasses(DhallConfig.class)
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
    ObjectNode version = crd.withObject("/spec/versions/0");
    addColumns(version.putArray("additionalPrinterColumns"));
    complete(version.withObject("/schema/openAPIV3Schema"));
    // Server-side apply turns a map whose last key is dropped into null.
    version
        .withObject("/schema/openAPIV3Schema/properties/spec/properties/files")
        .put("nullable", true);
    return HEADER + YAML.writeValueAsString(crd);
  }

  private static void addColumns(ArrayNode columns) {
    column(columns, "Ready", "string", READY + ".status");
    column(columns, "Reason", "string", READY + ".reason");
    column(columns, "Objects", "integer", ".status.objectCount");
    column(columns, "Revision", "string", ".status.shortRevision");
    column(columns, "Age", "date", ".metadata.creationTimestamp");
    column(columns, "Message", "string", READY + ".message").put("priority", 1);
  }

  private static ObjectNode column(ArrayNode columns, String name, String type, String path) {
    return columns.addObject().put("name", name).put("type", type).put("jsonPath", path);
  }

  private static void complete(ObjectNode schema) {
    schema.put("description", DhallConfig.class.getAnnotation(JsonClassDescription.class).value());
    schema.putArray("required").add("spec");
    schema
        .withObject("/properties/spec")
        .put("description", "What to render, and how to apply it.");
    schema
        .withObject("/properties/spec/properties/ignore/items/properties/paths/items")
        .put("pattern", "^(/([^/~]|~[01])+)+$")
        .put("maxLength", 1024);
    // The generator writes a rule on a record component twice, which the server refuses.
    for (JsonNode rules : schema.findValues("x-kubernetes-validations")) {
      List<JsonNode> distinct = rules.valueStream().distinct().toList();
      ((ArrayNode) rules).removeAll().addAll(distinct);
    }

    ObjectNode status = schema.withObject("/properties/status");
    status.put("description", "What the operator last found and did.");
    // Without it, kstatus takes a config that has never been reconciled for a finished one.
    status.putObject("default").put("observedGeneration", -1);
    // As a keyed list, a large inventory makes every write to the config several times slower.
    status.withObject("/properties/inventory").put("x-kubernetes-list-type", "atomic");
  }
}
