package dev.dhalloperator.dhall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.JsonOptions.MapFields;
import dev.dhalloperator.dhall.JsonOptions.Omission;
import dev.dhalloperator.dhall.JsonOptions.SpecialDoubles;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonExportTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final String PRELUDE_JSON =
      """
      \\(J : Type) -> \\(json : { array : List J -> J, bool : Bool -> J, double : Double -> J
      , integer : Integer -> J, null : J, object : List { mapKey : Text, mapValue : J } -> J
      , string : Text -> J }) ->
      """;

  private final Dhall dhall =
      Dhall.builder()
          .cache(ImportCache.none())
          .workspace(
              Workspace.inMemory(
                  Map.of(),
                  "",
                  Map.of(
                      "SECRET",
                      EnvironmentValue.secret("hunter2"),
                      "LATER",
                      EnvironmentValue.unknown())))
          .build();

  private String export(String expression, JsonOptions options) {
    return JsonWriter.COMPACT.toText(dhall.evaluate(expression).toJson(options)).replace('"', '\'');
  }

  private Diagnostic fault(String expression, JsonOptions options) {
    return catchThrowableOfType(DhallException.class, () -> export(expression, options))
        .diagnostics()
        .getFirst();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          { a = None Bool, b = Some 1, c = [ None Bool ] }           ==> {'b':1,'c':[null]}
          { a = {=}, b = [] : List Bool }                            ==> {'a':{},'b':[]}
          toMap { b = -1, a = +2 }                                   ==> {'a':2,'b':-1}
          [] : List { mapKey : Text, mapValue : Bool }               ==> {}
          [ { mapKey = 1, mapValue = 2 } ]                           ==> [{'mapKey':1,'mapValue':2}]
          [ { mapKey = < A | B >.B, mapValue = 2 } ]                 ==> {'B':2}
          toMap { a = 1 } # toMap { a = 2 }                          ==> {'a':2}
          [ < A | B : Bool >.A, < A | B : Bool >.B True ]            ==> ['A',true]
          0x"00FF10"                                                 ==> 'AP8Q'
          123456789012345678901234567890                             ==> 123456789012345678901234567890
          [ 1.0, 0.25, 1e300 ]                                       ==> [1,0.25,1.0e300]
          2020-01-02T03:04:05.60-07:00                               ==> '2020-01-02T03:04:05.60-07:00'
          { time = 01:02:03, note = 1 }                              ==> {'note':1,'time':'01:02:03'}
          """)
  void followsTheDefaultRules(String expression, String expected) {
    assertThat(export(expression, DEFAULTS)).isEqualTo(expected);
  }

  @Test
  void omitsWhatItIsAskedTo() {
    String value = "{ a = None Bool, b = { c = [ None Bool ] }, d = [ Some 1, None Natural ] }";
    assertThat(export(value, DEFAULTS.withOmission(Omission.NOTHING)))
        .isEqualTo("{'a':null,'b':{'c':[null]},'d':[1,null]}");
    assertThat(export(value, DEFAULTS.withOmission(Omission.EMPTY))).isEqualTo("{'d':[1]}");
  }

  @Test
  void makesMapsOfTheFieldsThatItIsGiven() {
    String value = "{ a = [ { k = \"x\", v = 1 } ], b = toMap { y = 2 } }";
    assertThat(export(value, DEFAULTS.withMapFields(new MapFields("k", "v"))))
        .isEqualTo("{'a':{'x':1},'b':[{'mapKey':'y','mapValue':2}]}");
  }

  @Test
  void keepsPreludeJsonObjectsWhenOtherMapsAreOff() {
    String value =
        PRELUDE_JSON + "json.object (toMap { a = json.array [ json.null, json.integer -3 ] })";
    assertThat(export(value, DEFAULTS.withoutMaps())).isEqualTo("{'a':[null,-3]}");
  }

  @Test
  void keepsANullThatIsMarkedToStay() {
    String value =
        PRELUDE_JSON
            + """
            json.object (toMap { plain = json.null
                               , marked = json.object (toMap { `$null` = json.null })
                               , other = json.object (toMap { `$null` = json.bool True }) })
            """;
    assertThat(export(value, DEFAULTS)).isEqualTo("{'marked':null,'other':{'$null':true}}");
    assertThat(export(value, DEFAULTS.withOmission(JsonOptions.Omission.EMPTY)))
        .isEqualTo("{'other':{'$null':true}}");
  }

  @Test
  void doesNotTakeALookAlikeForPreludeJson() {
    assertThat(fault(PRELUDE_JSON + "json.bool", DEFAULTS).message()).contains("function");
  }

  @Test
  void refusesOrApproximatesSpecialDoubles() {
    assertThat(fault("{ a = [ 1.0, NaN ] }", DEFAULTS).path()).hasValue("a[1]");
    assertThat(
            export("[ NaN, -Infinity ]", DEFAULTS.withSpecialDoubles(SpecialDoubles.APPROXIMATE)))
        .isEqualTo("[null,-1.7976931348623157e308]");
  }

  @Test
  void whenStrictRefusesRepeatedKeysAndIntegersPast64Bits() {
    JsonOptions strict = DEFAULTS.withStrict(true);
    assertThat(export("[ +9223372036854775807, -9223372036854775808 ]", strict))
        .isEqualTo("[9223372036854775807,-9223372036854775808]");
    assertThat(fault("{ n = 9223372036854775808 }", strict).path()).hasValue("n");
    String twice = "{ m = toMap { `a.b` = None Bool } # toMap { `a.b` = Some True } }";
    assertThat(fault(twice, strict).path()).hasValue("m[\"a.b\"]");
  }

  @Test
  void namesTheArgumentsThatAFunctionStillWants() {
    Diagnostic fault =
        fault(
            """
            let make = \\(a : Bool) -> \\(name : Text) -> \\(ports : List { port : Natural }) -> a
            in  { web = make True }
            """,
            DEFAULTS);
    assertThat(fault.reason()).isEqualTo(Reason.RENDER_ERROR);
    assertThat(fault.path()).hasValue("web");
    assertThat(fault.message()).endsWith("wants (name : Text) (ports : List { port })");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      textBlock =
          """
          None                     ==> None without its type
          < A : Text >.A           ==> the alternative A, which still wants its Text
          Text/replace "a"         ==> the function Text/replace
          { Type = Text }          ==> a type
          assert : 1 === 1         ==> an assertion
          """)
  void saysWhatIsNotData(String expression, String message) {
    assertThat(fault(expression, DEFAULTS).message()).contains(message);
  }

  @Test
  void keepsASecretKeyOutOfAPath() {
    Diagnostic fault =
        fault("{ m = [ { mapKey = env:SECRET as Text, mapValue = NaN } ] }", DEFAULTS);
    assertThat(fault.path()).hasValue("m[0]");
    assertThat(fault.render(Diagnostic.Style.EXPLAIN)).doesNotContain("hunter2");
  }

  @Test
  void givesEachUnknownTextAPlaceholderOfItsOwnWhenAsked() {
    String value = "let t = env:LATER as Text in [ t, \"a${t}\", Text/show t, Text/replace t t t ]";
    assertThat(fault(value, DEFAULTS).reason()).isEqualTo(Reason.UNDECIDED);
    Json.Array texts = (Json.Array) dhall.evaluate(value).toJson(DEFAULTS.withPlaceholders(true));
    assertThat(texts.items())
        .hasSize(4)
        .doesNotHaveDuplicates()
        .allMatch(text -> ((Json.Text) text).value().startsWith(JsonOptions.UNKNOWN_TEXT));
  }

  @Test
  void limitsTheSizeOfTheCompactText() {
    String value = "{ a = [ \"é\\n\", \"\" ], b = True }";
    int size = JsonWriter.COMPACT.toBytes(dhall.evaluate(value).toJson(DEFAULTS)).length;
    assertThat(limited(size).evaluate(value).toJson(DEFAULTS)).isInstanceOf(Json.Obj.class);
    DhallValue tooLarge = limited(size - 1).evaluate(value);
    assertThat(catchThrowableOfType(DhallException.class, () -> tooLarge.toJson(DEFAULTS)))
        .hasMessageContaining("limit: rendered size");
  }

  @Test
  void stopsASmallValueThatSharesItsWayToAHugeResult() {
    DhallValue huge =
        limited(100_000).evaluate("let x = [ 1 ] " + "let x = [ x, x ] ".repeat(60) + "in x");
    assertThat(catchThrowableOfType(DhallException.class, () -> huge.toJson(DEFAULTS)))
        .hasMessageContaining("limit: rendered size");
  }

  @Test
  void limitsTheDepthOfAComputedValue() {
    String deep = PRELUDE_JSON + "Natural/fold 1001 J (\\(j : J) -> json.array [ j ]) json.null";
    assertThat(fault(deep, DEFAULTS).message()).contains("limit: nesting");
  }

  private Dhall limited(long renderedSize) {
    return dhall.toBuilder().limits(Limits.defaults().withRenderedSize(renderedSize)).build();
  }
}
