package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.AuditTrail;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Every text and key arrives exactly, though the server reads an apply as YAML. */
class TextsIT extends OperatorFixture {
  @Test
  void theCharactersThatJsonAndYamlDisagreeOnArrive() {
    Map<String, String> data =
        Map.of(
            "emoji",
            Character.toString(0x1F525),
            "delete",
            Character.toString(0x7F),
            "next-line",
            "a " + Character.toString(0x85) + " b",
            "separator",
            "a " + Character.toString(0x2028) + " b");

    applied(object("v1", "ConfigMap", "texts", "data = " + OddTexts.literal(data)));

    assertThat(live("configmaps", "texts").path("data")).isEqualTo(JSON.valueToTree(data));
  }

  @Test
  void theCharactersThatOnlyAVariableCanHoldArrive() {
    String text = "a" + Character.toString(0xFFFE) + Character.toString(0xFFFF);
    String base64 = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    tenant.apply(
        "{apiVersion: v1, kind: ConfigMap, metadata: {name: input}, binaryData: {text: %s}}"
            .formatted(base64));

    config("app")
        .setJson(
            "env",
            """
            [{"name": "TEXT", "valueFrom": {"configMapKeyRef": {"name": "input", "key": "text"}}}]
            """)
        .objects(object("v1", "ConfigMap", "texts", "data.value = env:TEXT as Text"))
        .apply()
        .await("Applied");

    assertThat(value("texts")).isEqualTo(text);
  }

  @Test
  void randomTextsAndKeysArriveAndAreThenLeftAlone() {
    grantClusterWide("customresourcedefinitions", "widgets");
    String group = tenant.namespace() + ".test";
    String definition =
        widgetDefinition(
            group, "{ texts = { type = \"object\", additionalProperties.type = \"string\" } }");
    Config config = config("app");

    for (long seed = 1; seed <= 3; seed++) {
      var random = new Random(seed);
      Map<String, String> values = entries(random, index -> "key-" + index);
      Map<String, String> anything = entries(random, index -> oddKey(random, index));
      config
          .objects(
              definition,
              object("v1", "ConfigMap", "texts", "data = " + OddTexts.literal(values)),
              secret("texts", OddTexts.literal(values)),
              object(
                  group + "/v1", "Widget", "texts", "spec.texts = " + OddTexts.literal(anything)))
          .apply()
          .await("Applied");

      assertThat(live("configmaps", "texts").path("data"))
          .as("seed %s", seed)
          .isEqualTo(JSON.valueToTree(values));
      assertThat(live(group + "/v1/widgets", "texts").at("/spec/texts"))
          .as("seed %s", seed)
          .isEqualTo(JSON.valueToTree(anything));
      JsonNode secret = live("secrets", "texts").path("data");
      assertThat(values)
          .allSatisfy(
              (key, value) ->
                  assertThat(Base64.getDecoder().decode(secret.path(key).asText()))
                      .isEqualTo(value.getBytes(UTF_8)));
    }

    AuditTrail trail = cluster.audit();
    recheck(config, "texts");
    assertThat(objectWrites(trail)).isEmpty();
  }

  private static Map<String, String> entries(Random random, IntFunction<String> key) {
    var entries = new HashMap<String, String>();
    for (int index = 0; index < 200; index++) {
      entries.put(
          key.apply(index),
          index < OddTexts.WORDS.size()
              ? OddTexts.WORDS.get(index)
              : OddTexts.text(random, random.nextInt(20)));
    }
    return entries;
  }

  /** Some are of about the length at which YAML stops looking for a key's colon. */
  private static String oddKey(Random random, int index) {
    if (index < OddTexts.WORDS.size()) {
      return OddTexts.WORDS.get(index);
    }
    return index % 20 == 0
        ? "k".repeat(990 + random.nextInt(40))
        : OddTexts.text(random, index % 21 == 0 ? 500 : random.nextInt(8));
  }
}
