package dev.dhalloperator.manifests.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.ValuePath;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlReaderTest {
  private static String read(YamlReader dialect, byte[] content) {
    return dialect.read("in.yaml", content).stream()
        .map(document -> JsonWriter.COMPACT.toText(document.value()).replace('"', '\''))
        .collect(Collectors.joining(" "));
  }

  private static String read(String yaml) {
    return read(YamlReader.KUBECTL, yaml.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          yes                  | true                 | 'yes'
          "yes"                | 'yes'                | 'yes'
          0755                 | 493                  | 755
          0o17                 | 15                   | 15
          -0x10                | -16                  | '-0x10'
          1_000                | 1000                 | '1_000'
          1.5e3                | 1500                 | 1500
          12345e678            | '12345e678'          | '12345e678'
          12:30                | '12:30'              | '12:30'
          2001-12-14           | '2001-12-14'         | '2001-12-14'
          !!str 1              | '1'                  | '1'
          ~                    | null                 | null
          99999999999999999999 | 1.0e20               | 99999999999999999999
          """)
  void readsScalarsByDialect(String scalar, String kubectl, String yaml12) {
    assertThat(read("- " + scalar)).isEqualTo("[" + kubectl + "]");
    assertThat(read(YamlReader.YAML_1_2, ("- " + scalar).getBytes(UTF_8)))
        .isEqualTo("[" + yaml12 + "]");
  }

  @Test
  void writtenKeysWinOverMergedOnesButInKubectlOnlyIfTheyComeLater() {
    String yaml = "- &a {x: 1, z: 1}\n- &b {x: 2, w: 2}\n- {z: 3, <<: [*a, *b], w: 3}";

    assertThat(read(YamlReader.YAML_1_2, yaml.getBytes(UTF_8))).endsWith(",{'z':3,'x':1,'w':3}]");
    assertThat(read(yaml)).endsWith(",{'z':1,'x':1,'w':3}]");
  }

  @ParameterizedTest
  @EnumSource
  void readsEmptyBlocksAndTabsBetweenTokens(YamlReader dialect) {
    String yaml = "a:\n  b:\n    extra: |\nc:\t[1,\t\t2]\t# d\nextra: |\t\n---\n-\t!!str\t1\n\t\n";

    assertThat(read(dialect, yaml.getBytes(UTF_8)))
        .isEqualTo("{'a':{'b':{'extra':''}},'c':[1,2],'extra':''} ['1']");
  }

  @Test
  void readsManifestsAsKubectlDoesAndWarnsOfOtherDataThatCouldMeanTwoThings() {
    String fields = "mode: 0400\nlive: yes\nport: 22:22\nplain: [0, 07, 1.5, '0400', true]\n";
    List<YamlDocument> documents =
        YamlReader.readByContent(
            "in.yaml", (fields + "---\napiVersion: v1\nkind: A\n" + fields).getBytes(UTF_8));

    assertThat(documents)
        .map(document -> JsonWriter.COMPACT.toText(document.value()))
        .satisfiesExactly(
            data -> assertThat(data).contains("\"mode\":400,\"live\":\"yes\""),
            manifest -> assertThat(manifest).contains("\"mode\":256,\"live\":true"));
    assertThat(documents.getFirst().warnings())
        .satisfiesExactly(
            mode -> assertThat(mode).startsWith("in.yaml:1:7: 0400 is read as 400").contains("256"),
            live -> assertThat(live).contains("yes is read as \"yes\"", "it is true"),
            port -> assertThat(port).contains("base 60"));
    assertThat(documents.getLast().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"{a: 1, a: 2} | {'a':2} | \"a\" is written twice", "{a: !Ref 1} | {'a':'1'} | tag"})
  void kubectlTakesWhatTheStandardRefusesAndWeWarn(String yaml, String value, String warning) {
    assertThat(read(yaml)).isEqualTo(value);
    assertThat(YamlReader.KUBECTL.read("in.yaml", yaml.getBytes(UTF_8)).getFirst().warnings())
        .singleElement(STRING)
        .contains(warning);
    assertThatThrownBy(() -> read(YamlReader.YAML_1_2, yaml.getBytes(UTF_8)))
        .hasMessageStartingWith("in.yaml:1:");
  }

  @Test
  void aManifestMayGetItsKindFromAMerge() {
    byte[] yaml = "<<: {apiVersion: v1, kind: A}\nmode: 0400".getBytes(UTF_8);

    assertThat(
            JsonWriter.COMPACT.toText(YamlReader.readByContent("in.yaml", yaml).getFirst().value()))
        .contains("256");
  }

  @Test
  void readsWhatOnlyYaml12Allows() {
    assertThat(read(YamlReader.YAML_1_2, "[::1, &a.b {\"x\":1, z: :z}, *a.b]".getBytes(UTF_8)))
        .isEqualTo("['::1',{'x':1,'z':':z'},{'x':1,'z':':z'}]");
  }

  @Test
  void readsEveryDocumentAndSkipsEmptyOnes() {
    assertThat(read("---\n# nothing\n---\na: 1\n---\nb: 2\n---\n")).isEqualTo("{'a':1} {'b':2}");
    assertThat(read("{\n\t\"a\": \"\\ud83d\\ude00\"\n}\n[2]")).isEqualTo("{'a':'😀'} [2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAMarkedEncodingWithWindowsLineEnds(String charset) {
    byte[] content = "\uFEFFa: |\r\n  é\r\n  😀\r\n".getBytes(Charset.forName(charset));
    assertThat(read(YamlReader.KUBECTL, content)).isEqualTo("{'a':'é\\n😀\\n'}");
  }

  @Test
  void readsLongTextsOutsideTheBasicPlane() {
    String text = "a" + "😀".repeat(3000);
    assertThat(read("k: " + text)).isEqualTo("{'k':'" + text + "'}");
  }

  @Test
  void placesEachFault() {
    assertFault("a: 1\nb 2\nc: 3", "in.yaml:2:1", "needs a colon");
    assertFault("a: 'b\n---\nc: 3", "in.yaml:1:4", "never closed");
    assertFault("a: \"C:\\dir\"", "in.yaml:1:7", "no such escape");
    assertFault("a:\n\tb: 1", "in.yaml:2:1", "tab");
    assertFault("a: b: c", "in.yaml:1:5", "not valid YAML");
    assertFault("a: {{ .Values.x }}", "in.yaml:1:5", "template");
    assertFault("a: *nowhere", "in.yaml:1:4", "alias");
    assertFault("a: &a [*a]", "in.yaml:1:4", "inside its own value");
    assertFault("a: !!int b", "in.yaml:1:4", "int");
    assertFault("a: \007", "in.yaml:1:4", "U+0007");
    assertFault("{\"a\": 1", "in.yaml:1:8", "not valid YAML");
    assertThatThrownBy(() -> read(YamlReader.KUBECTL, "a: 1\nb: é".getBytes(ISO_8859_1)))
        .hasMessageContainingAll("in.yaml:2:4", "0xE9", "UTF-8");
  }

  @Test
  void limitsNestingAndAliases() {
    assertFault("- ".repeat(50_000) + "a", "limit: nesting");
    StringBuilder bomb = new StringBuilder("- &a0 [x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("- &a%s [*a%s, *a%s]\n".formatted(i, i - 1, i - 1));
    }
    assertFault(bomb.toString(), "limit: alias expansion");
  }

  @Test
  void findsThePlaceOfAFieldOrOfItsNearestParent() {
    YamlDocument document =
        YamlReader.KUBECTL.read("in.yaml", "a:\n  - x: 1\n  - b: 2\n".getBytes(UTF_8)).getFirst();
    assertThat(document.place(ValuePath.ROOT.field("a").item(1).field("b")))
        .hasToString("in.yaml:3:5");
    assertThat(document.place(ValuePath.ROOT.field("a").item(7))).hasToString("in.yaml:1:1");
    assertThat(document.items("a").getFirst().place()).hasToString("in.yaml:2:5");
  }

  private static void assertFault(String yaml, String... words) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(DhallException.class)
        .hasMessageContainingAll(words);
  }
}
