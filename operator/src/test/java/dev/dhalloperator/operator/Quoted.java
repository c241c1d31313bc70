package dev.dhalloperator.operator;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;

/** JSON for tests, written with single quotes. */
public final class Quoted {
  private Quoted() {}

  public static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }

  public static ObjectNode object(String json) {
    return Documents.parse(bytes(json));
  }

  /** A stored config of this generation, with these members in its spec. */
  public static DhallConfig config(long generation, String spec) {
    String json =
        "{'metadata': {'namespace': 'a', 'name': 'app', 'uid': 'u', 'generation': %s}, 'spec': {%s}}"
            .formatted(generation, spec);
    return DecodedConfig.of(object(json)).config();
  }
}
