package dev.dhalloperator.cli;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import dev.dhalloperator.testing.ControlPlane;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the real kubectl reads, we read, to the same value. */
class KubectlAgreementIT {
  private static final int CASES = Integer.getInteger("yaml.cases", 4_000);

  @TempDir Path folder;

  /** kubectl ignores what follows a line that is indented too little, so the name comes last. */
  private static String document(int seed) {
    String spec = "spec:" + new RandomYaml(seed).value();
    String name = "metadata: {name: case-" + seed + "}\n";
    String start = "apiVersion: test.example/v1\nkind: Case\nfirst: &a {k: 0, i: 0}\n";
    return switch (seed % 8) {
      case 0 -> start + name + spec + "---\n";
      case 1 -> start + name + spec.stripTrailing();
      default -> start + spec + name;
    };
  }

  @Test
  void onSeededScalarsAndLayouts() throws Exception {
    Path cases = Files.createDirectory(folder.resolve("cases"));
    for (int seed = 0; seed < CASES; seed++) {
      Files.writeString(cases.resolve(seed + ".yaml"), document(seed));
    }

    List<Json> accepted = readByKubectl(cases);
    var differences = new ArrayList<String>();
    for (Json expected : accepted) {
      String name = text(expected, "metadata", "name");
      if (name.matches("case-[0-9]+")) {
        String yaml = document(Integer.parseInt(name.substring("case-".length())));
        String theirs = canonical(at(expected, "spec"));
        String ours = readByUs(yaml);
        if (!ours.equals(theirs)) {
          differences.add(
              "%s%n  kubectl: %s%n  ours: %s%n"
                  .formatted(
                      canonical(new Json.Text(yaml.substring(yaml.indexOf("spec:")))),
                      theirs,
                      ours));
        }
      }
    }

    assertThat(accepted).hasSizeGreaterThan(CASES / 4);
    assertThat(differences.stream().sorted(Comparator.comparingInt(String::length)).limit(20))
        .as(differences.size() + " of " + accepted.size())
        .isEmpty();
  }

  /** With {@code --local} it asks no server. It goes on after a file that it refuses. */
  private List<Json> readByKubectl(Path cases) throws Exception {
    Path output = folder.resolve("output.json");
    Path config = Files.writeString(folder.resolve("kubeconfig"), "");
    new ProcessBuilder(
            ControlPlane.findBinaries().resolve("kubectl").toString(),
            "patch",
            "--local",
            "--kubeconfig=" + config,
            "--type=merge",
            "--patch={}",
            "--output=json",
            "--filename=" + cases)
        .redirectOutput(output.toFile())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return Dhallctl.parse(Files.readString(output));
  }

  private static String readByUs(String yaml) {
    try {
      List<YamlDocument> read = YamlReader.readByContent("case", yaml.getBytes(UTF_8));
      return canonical(at(read.getFirst().value(), "spec"));
    } catch (DhallException refusal) {
      return refusal.diagnostics().getFirst().message();
    }
  }

  /** JSON has one kind of number, and no order of keys. */
  private static String canonical(Json value) {
    return switch (value) {
      case Json.Obj(var members) -> {
        var sorted = new TreeMap<String, String>();
        members.forEach(
            (key, member) -> sorted.put(canonical(new Json.Text(key)), canonical(member)));
        yield sorted.toString();
      }
      case Json.Array(var items) ->
          items.stream().map(KubectlAgreementIT::canonical).toList().toString();
      case Json.Int(var whole) when whole.bitLength() >= Long.SIZE ->
          canonical(new Json.Real(whole.doubleValue()));
      case Json.Real(double real) when !Double.isFinite(real) -> Double.toString(real);
      case Json.Real(double real) -> BigDecimal.valueOf(real).stripTrailingZeros().toPlainString();
      default -> JsonWriter.COMPACT.toText(value);
    };
  }
}
