package dev.dhalloperator.manifests.sops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Sops;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that the real sops has written gives the objects of what {@code sops decrypt} prints. */
class SopsAgreementTest extends SopsFixture {
  /** More with {@code -Dsops.seeds=100}. */
  private static final int SEEDS = Integer.getInteger("sops.seeds", 2);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unencrypted_suffix: _unencrypted",
        "encrypted_suffix: _secret",
        "encrypted_regex: '^(data|password)$'",
        "encrypted_regex: '(?i)^[[:alpha:]]{4}$'",
        "unencrypted_regex: '^(apiVersion|kind|metadata|port)$'",
        "encrypted_comment_regex: 'sops:enc'",
        "unencrypted_comment_regex: 'sops:dec'"
      })
  void underEveryRule(String rule) {
    for (int seed = 0; seed < SEEDS; seed++) {
      String settings =
          "{ age: %s, mac_only_encrypted: %s, %s }".formatted(key.recipient(), seed % 2 == 1, rule);
      String plain = RandomDocuments.file(seed + rule.hashCode());
      String file = sops.encryptByRule(settings, plain);
      // sops moves comments as it writes, and may then fail to open its own file by their rule.
      String judged = rule.contains("comment") ? sops.encrypt(key, plain) : file;
      assertThat(bodies(file)).isEqualTo(bodies(sops.decrypt(key, judged).orThrow()));
    }
  }

  @Test
  void inJson() {
    String json =
        """
        { "apiVersion": "example.org/v1", "kind": "Thing", "metadata": { "name": "a" },
          "data": { "n": 3, "x": 1.50, "big": 1e30, "t": true, "no": null, "e": "", "l": ["\\u00e9"] },
          "open": [ 3, 1.50, 1e30, false, "yes", "2001-12-14" ] }
        """;
    String file =
        sops.encrypt(key, json, Sops.ONLY_DATA, "--input-type=json", "--output-type=json");

    assertThat(file).startsWith("{");
    assertThat(bodies(file)).isEqualTo(bodies(json));
  }

  @Test
  void withAnchorsMergeKeysAndEmptyDocuments() {
    String yaml =
        """
        # only a comment
        ---
        apiVersion: v1
        kind: ConfigMap
        metadata: { name: a, labels: &common { tier: gold, "on": duty } }
        data: { <<: *common, tier: silver }
        ---
        ---
        apiVersion: v1
        kind: List
        items: [ { apiVersion: v1, kind: ConfigMap, metadata: { name: b }, data: { k: v } } ]
        """;

    assertThat(bodies(sops.encrypt(key, yaml, Sops.ONLY_DATA))).isEqualTo(bodies(yaml));
    assertThat(bodies(sops.encrypt(key, yaml))).isEqualTo(bodies(yaml));
  }

  @Test
  void afterAFormatterHasRespeltWhatSopsReadsAlike() {
    String yaml = SECRET + "open: { 'on': 'yes', day: 2001-12-14, mode: 493 }\n";
    String respelt =
        sops.encrypt(key, yaml, Sops.ONLY_DATA)
            .replace("\"on\": \"yes\"", "on: yes")
            .replace("2001-12-14T00:00:00Z", "2001-12-14")
            .replace("mode: 493", "mode: 0755")
            .replace("\n", "\r\n");

    assertThat(respelt).contains("on: yes", "day: 2001-12-14\r");
    assertThat(bodies(respelt)).isEqualTo(bodies(sops.decrypt(key, respelt).orThrow()));
  }

  @Test
  void forFilesThatAreJoinedWithEachOtherAndWithPlainDocuments() {
    Sops.Key other = sops.newKey();
    List<String> plain =
        List.of("a", "b", "c", "d").stream().map(it -> SECRET.replace("db", it)).toList();
    String joined =
        String.join(
            "---\n",
            sops.encrypt(key, plain.get(0) + "---\n" + plain.get(1), Sops.ONLY_DATA),
            plain.get(2),
            sops.encrypt(other, plain.get(3)));

    assertThat(bodies(render(MANIFESTS, joined, keys(key.text() + other.text())).objects()))
        .isEqualTo(bodies(String.join("---\n", plain)));
  }

  @Test
  void withAnyOneOfSeveralRecipientsAmongOtherKeysAndComments() {
    Sops.Key other = sops.newKey();
    String file =
        sops.encryptByRule(
            "{ age: '%s,%s' }".formatted(key.recipient(), other.recipient()), SECRET);
    var entries =
        Map.of(
            "a.agekey",
            "AGE-PLUGIN-YUBIKEY-1QQ\n",
            "b.agekey",
            (sops.newKey().text() + "\n" + other.text()).replace("\n", "\r\n"));

    assertThat(bodies(file)).isEqualTo(bodies(SECRET));
    assertThat(
            bodies(render(MANIFESTS, file, new DecryptionKeys.Given("", () -> entries)).objects()))
        .isEqualTo(bodies(SECRET));
  }

  @Test
  void withEnoughOfTheKeyGroups() {
    Sops.Key second = sops.newKey();
    Sops.Key third = sops.newKey();
    String groups =
        "key_groups: [ { age: [ %s ] }, { age: [ %s ] }, { age: [ %s ] } ]"
            .formatted(key.recipient(), second.recipient(), third.recipient());
    String anyTwo = sops.encryptByRule("{ shamir_threshold: 2, " + groups + " }", SECRET);
    String all = sops.encryptByRule("{ " + groups + " }", SECRET);
    DecryptionKeys two = keys(key.text() + third.text());
    DecryptionKeys three = keys(key.text() + second.text() + third.text());

    assertThat(bodies(render(MANIFESTS, anyTwo, two).objects())).isEqualTo(bodies(SECRET));
    assertThat(bodies(render(MANIFESTS, all, three).objects())).isEqualTo(bodies(SECRET));
    assertThat(fault(MANIFESTS, all, two).message())
        .isEqualTo("the keys in Secret keys open 2 of this file's key groups, and it needs 3");
  }
}
