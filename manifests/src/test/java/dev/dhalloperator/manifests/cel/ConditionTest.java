package dev.dhalloperator.manifests.cel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

// A guard that fails would leave an evaluation running for ever.
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConditionTest {
  private static final Json.Obj OBJECT =
      (Json.Obj)
          YamlReader.KUBECTL
              .read(
                  "object",
                  """
                  type: Opaque
                  data: { password: hunter2, encoded: aGk= }
                  status: { count: 3, ratio: 1.5, nothing: null, numbers: [1, 2, 3], at: '2020-01-02T03:04:05Z' }
                  many: [ %s ]
                  long: %s
                  """
                      .formatted("{ state: Up, name: item },".repeat(2_000), "a".repeat(200_000))
                      .getBytes(UTF_8))
              .getFirst()
              .value();

  private static Answer answer(String text) {
    return Condition.compile("rule", text).test(OBJECT);
  }

  private static Diagnostic fault(String text) {
    return catchThrowableOfType(DhallException.class, () -> Condition.compile("rule", text))
        .diagnostics()
        .getFirst();
  }

  /** Each holds in Flux too. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "type == 'Opaque' && type(status.count) == int",
        "status.count == 3.0 && status.count > 2.5 && status.ratio < 2 && 3.0 in status.numbers",
        "status.count * 2 == 6.0 && status.count / 2 == 1",
        "status.nothing == null && has(status.nothing) && !has(status.absent)",
        "!has(status.nothing.field) && !has(data.password.field)",
        "status.?absent.field.orValue(true) && status.numbers.last().value() == 3",
        "spec.absent || true",
        "[0, 1].exists(x, 1 / x == 1) && status.numbers.exists_one(x, x == 2)",
        "[1, 'a'].size() == 2",
        "data.password.upperAscii().split('T').join('-').replace('2', '') == 'HUN-ER'",
        "'%s-%d'.format([type, status.count]) == 'Opaque-3'",
        "sets.contains(status.numbers, [1, 2.0])",
        "string(base64.decode(data.encoded)) == 'hi'",
        "timestamp(status.at).getHours() == 3",
        "type.matches('(?i)^o.a') && '10.0.0.1'.matches(r'^(\\d{1,3}\\.){3}\\d{1,3}$')",
        "!type.matches('^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$')",
        "type.matches(r'(?i)[\\0-\\777]')",
        "many.filter(x, x.state == 'Up').map(x, x.name).all(name, name.startsWith('i'))",
        "long.contains('aaa') && !long.matches('b$')"
      })
  void evaluatesAsFluxDoes(String text) {
    assertThat(answer(text)).isEqualTo(new Answer.Known(true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          status.conditions.all(c, true)          ; status.conditions is missing (column 22)
          status.a.filter(c, true).all(c, true)   ; status.a is missing (column 29)
          many.all(x, x.phase == 'Up')            ; x.phase is missing (column 14)
          has(spec.paused)                        ; spec is missing (column 5)
          status.count + 1.0 > 0                  ; a value has the wrong type (column 14)
          status.numbers[3] == 1                  ; a list has no such item (column 15)
          data.password                           ; its result is not a Bool
          """)
  void saysWhyThereIsNoAnswer(String text, String cause) {
    assertThat(answer(text)).isEqualTo(new Answer.Undefined(cause));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "status[data.password]",
        "int(data.password) == 1",
        "timestamp(data.password) > timestamp(0)",
        "duration(data.password) > duration('1s')",
        "timestamp(0).getHours(data.password) == 1",
        "'a'.matches('(' + data.password)",
        "'a'.matches('(?i)é' + data.password)",
        "data.password.substring(99) == ''",
        "{data.password: 1, data.password: 2}.size() == 1",
        "data.password.all(x, true)"
      })
  void anErrorQuotesNoValue(String text) {
    assertThat(answer(text)).isNotInstanceOf(Answer.Known.class).asString().doesNotContain("hunt");
  }

  static Stream<String> costlyExpressions() {
    return Stream.of(
        "many.all(a, many.all(b, many.all(c, true)))",
        "many.all(a, many.all(b, true)) || true",
        "[many.map(x, 0)].all(l, l.all(a, l.all(b, " + "absent || ".repeat(50) + "true)))",
        "['ab']" + ".map(s, s + s)".repeat(40) + ".size() > 0",
        "[b'ab']" + ".map(s, s + s)".repeat(40) + ".size() > 0",
        "[[1]]" + ".map(l, l + l)".repeat(40) + ".size() > 0",
        "[[1]]" + ".map(l, [l, l])".repeat(40) + " == []",
        "[{}]" + ".map(m, {'a': m, 'b': m})".repeat(40) + " == []",
        "optional.of('ab')" + ".optMap(s, s + s)".repeat(40) + ".hasValue()",
        "['ab']" + ".map(s, '%s%s'.format([s, s]))".repeat(40) + ".size() > 0",
        "long.replace('', long) == ''",
        "data.password.replace('', long).replace('a', long, -1) == ''",
        "long.replace('a', data.?absent.orValue(long)) == ''",
        "long.replace('a', [long][0]) == ''",
        "long.replace('a', true ? long : '') == ''",
        "long.split('').join(long) == ''",
        "(long + long + long).split('').size() > 0",
        "long.contains(long.substring(100000) + 'b')",
        "long.lastIndexOf(long.substring(100000) + 'b') > 0",
        "sets.equivalent(many, many)",
        "long.matches('(a?){300}b')",
        "matches(long, '(a?){300}b')",
        "long.matches('(a?){300}' + 'b')",
        "long.replace('', '" + "b".repeat(5_000) + "') == ''",
        "many.all(x, '" + "a".repeat(5_000) + "'.matches('(a?){300}$'))",
        "'" + "a".repeat(4_900) + "'.replace('', '" + "b".repeat(4_900) + "') == ''",
        "'a'.matches('((a{1000}){1000})' + '{1000}')",
        "'a'.matches('(?i)' + r'[a-\\x{ffff}]')");
  }

  @ParameterizedTest
  @MethodSource("costlyExpressions")
  void stopsAtItsBudget(String text) {
    assertThat(answer(text)).isInstanceOf(Answer.OverBudget.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          status.phase = 'Up'             ; ParseError ; 14 ; Compare with ==.
          a.b and a.c                     ; ParseError ; 5  ; && or ||
          has(status) && status.ready     ; ParseError ; 4  ; has(status.phase)
          (status.ready                   ; ParseError ; 14 ; expecting ')'
          status.phase.startswith('U')    ; TypeError  ; 24 ; undeclared reference to 'startswith'
          size(status.a) > 'b'            ; TypeError  ; 16 ; (int, string)
          size(status.a)                  ; TypeError  ; 1  ; does not give true or false
          status.a.filter(x, x.b)         ; TypeError  ; 1  ; use exists()
          status.?ready                   ; TypeError  ; 1  ; .orValue(false)
          a.matches('(?=b)')              ; ParseError ; 11 ; not a regular expression of RE2
          a.matches('((b{999}){999}){9}') ; ParseError ; 11 ; too large
          a.matches('(?i)\u1c80')         ; ParseError ; 11 ; only ASCII
          """)
  void refusesWhatCannotWork(String text, String reason, int column, String words) {
    assertThat(fault(text).render()).startsWith("rule:1:" + column + ": " + reason).contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {".map(x, {x: x})", ".optMap(x, {x: x})"})
  void aChainOfLoopsCannotGrowATypeWithoutBound(String link) {
    String start = link.startsWith(".map") ? "[]" : "optional.none()";

    assertThat(answer(start + link.repeat(40) + " == " + start)).isEqualTo(new Answer.Known(true));
  }

  @Test
  void showsThePlaceInALongOrLaterLine() {
    Diagnostic fault = fault("a &&\n" + "b == '😀' && ".repeat(30) + "c = 1");

    assertThat(fault.place()).hasValue(new Diagnostic.Place("rule", 2, 363));
    assertThat(fault.excerpt().orElseThrow().line()).endsWith("c = 1").hasSizeLessThan(100);
  }

  static Stream<String> oversizedExpressions() {
    return Stream.of(
        "(".repeat(4_000) + "a" + ")".repeat(4_000),
        "[".repeat(4_000) + "]".repeat(4_000),
        "a" + ".b".repeat(1_500),
        "a" + "+a".repeat(900),
        "a" + "||a".repeat(3_000),
        "a?a:".repeat(600) + "a");
  }

  @ParameterizedTest
  @MethodSource("oversizedExpressions")
  void refusesWhatIsTooLargeOrTooDeep(String text) {
    assertThat(fault(text).render()).contains("ParseError").hasSizeLessThan(600);
  }
}
