package dev.dhalloperator.manifests.sops;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Objects in YAML with the scalars, keys and comments on which readers of YAML differ. */
final class RandomDocuments {
  private static final List<String> SCALARS =
      """
      word
      two words
      "a: b # c"
      ""
      " "
      ~
      null
      "null"
      true
      False
      "true"
      yes
      off
      N
      0
      -17
      0755
      0o17
      0x1F
      1_000
      "42"
      9223372036854775807
      1.0
      -2.50
      0.1
      1e21
      2e23
      1.5e-9
      5e-324
      1:30
      2001-12-14
      "2001-12-14"
      2001-12-14 21:59:43.10
      2001-1-4t1:59:43.000000007-05:00
      2001-13-45
      grüße 日本語 😀
      "line\\nbreak\\n"
      "tab\\tand \\"quote\\" \\\\"
      !!str 12
      !!binary aGVsbG8=
      ENC
      []
      {}
      [a, 1, [true, {k: v}]]
      """
          .lines()
          .toList();

  private static final List<String> KEYS =
      List.of(
          "data",
          "password",
          "port",
          "a_unencrypted",
          "b_secret",
          "on",
          "y",
          "\"1\"",
          "a.b/c",
          "\"a:b\"",
          "\"\"",
          "ключ",
          "name",
          "sops");

  private static final List<String> COMMENTS = List.of("# note", "# sops:enc", "# sops:dec");

  private final Random random;
  private final StringBuilder yaml = new StringBuilder();

  private RandomDocuments(long seed) {
    random = new Random(seed);
  }

  /** A file of several objects, of which the first has every scalar. */
  static String file(long seed) {
    var file = new RandomDocuments(seed);
    file.start("all");
    for (String key : List.of("data", "a_unencrypted")) {
      file.yaml.append("  ").append(key).append(":\n");
      SCALARS.forEach(scalar -> file.yaml.append("    - ").append(scalar).append('\n'));
    }
    for (int i = 0; i < 8; i++) {
      file.start("object-" + i);
      file.mapping("  ", 3);
    }
    return file.yaml.toString();
  }

  private void start(String name) {
    yaml.append("---\n");
    comment("");
    yaml.append("apiVersion: example.org/v1\nkind: Thing\nmetadata:\n  name: ")
        .append(name)
        .append("\nspec:\n");
  }

  private void mapping(String indent, int depth) {
    List<String> keys = new ArrayList<>(KEYS);
    Collections.shuffle(keys, random);
    for (String key : keys.subList(0, 1 + random.nextInt(4))) {
      comment(indent);
      yaml.append(indent).append(key).append(':');
      value(indent + "  ", depth);
    }
  }

  private void value(String indent, int depth) {
    switch (depth == 0 ? 0 : random.nextInt(3)) {
      case 0 -> {
        yaml.append(' ').append(pick(SCALARS));
        yaml.append(random.nextInt(6) == 0 ? " # inline\n" : "\n");
      }
      case 1 -> {
        yaml.append('\n');
        mapping(indent, depth - 1);
      }
      default -> {
        yaml.append('\n');
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
          comment(indent);
          yaml.append(indent).append('-');
          value(indent + "  ", depth - 1);
        }
      }
    }
  }

  private void comment(String indent) {
    if (random.nextInt(4) == 0) {
      yaml.append(indent).append(pick(COMMENTS)).append('\n');
    }
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
