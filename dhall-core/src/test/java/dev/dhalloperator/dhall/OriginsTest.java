package dev.dhalloperator.dhall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Diagnostic.Place;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A part of a value is followed to where it was written, which a {@code §} marks. */
class OriginsTest {
  private static final String LIBRARY =
      """
      { Box = { Type = { size : Natural, tag : Optional Text, kind : Text }
              , default = { tag = None Text, kind = "Box" } }
      , Either = < Number : Natural | Word : Text | Neither >
      , map = \\(a : Type) -> \\(b : Type) -> \\(f : a -> b) -> \\(all : List a) ->
          List/fold a all (List b) (\\(x : a) -> \\(rest : List b) -> [ f x ] # rest) ([] : List b)
      , app = \\(app : { name : Text, port : Natural }) ->
          { inner = { host = "${app.name}.local", port = Natural/toInteger app.port, fixed = 1 } }
      , string = \\(text : Text) -> \\(JSON : Type) ->
          \\(json : { array : List JSON -> JSON, bool : Bool -> JSON, double : Double -> JSON
                   , integer : Integer -> JSON, null : JSON, string : Text -> JSON
                   , object : List { mapKey : Text, mapValue : JSON } -> JSON }) ->
          json.object [ { mapKey = "text", mapValue = json.string text } ]
      }
      """;

  private final Map<String, String> files = new HashMap<>();
  private ImportCache cache = ImportCache.none();
  private String prelude = "";

  /** The library is in the cache and in no file, as a remote one is. */
  @BeforeEach
  void cacheTheLibrary(@TempDir Path folder) {
    cache = ImportCache.builder().directory(folder).build();
    files.put("lib.dhall", LIBRARY);
    String pin = pinOf("./lib.dhall");
    evaluate("./lib.dhall " + pin);
    files.clear();
    prelude = "let lib = missing " + pin + "\nin\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
          a.b[1]   ; { a.b = Some [ 1, §2 ] }
          a        ; let x = §1 let y = x in { a = y, b = 1 }
          a.n      ; let f = \\(n : Natural) -> { n } in { b = f 1, a = f §1 }
          a.n      ; let f = \\(m : Natural) -> { n = §3, m } in { a = f 3 }
          a        ; { a = 1, b = 2 } // { a = §1 }
          b        ; { a = 1, b = §2 } // { a = 2 }
          a.c      ; { a.b = 1 } /\\ { a.c = §1 }
          a.b      ; { a = { b = 1, c = 1 } } with a.b = §1
          a.c      ; { a = { b = 1, c = §1 } } with a.b = 1
          a.b      ; { a = Some { b = 1 } } with a.?.b = §2
          a        ; { a = §1, b = 1 }.{ a }
          a        ; { a = if False then 1 else §1 }
          a        ; { a = merge { A = 1, B = \\(n : Natural) -> n } (< A | B : Natural >.B §1) }
          a        ; { a = merge { A = §1, B = 1 } < A | B >.A }
          a        ; { a = §1 + 2 }
          a        ; let n = §80 in { a = Integer/negate (Natural/toInteger n) }
          a        ; let n = §80 in { a = "${Natural/show n}" }
          a        ; let x = "x" in { a = §"${x}-y" }
          size     ; lib.Box::{ size = §1 }
          tag      ; lib.Box::{ size = 1, tag = Some §"x" }
          a.kind   ; { b = lib.Box::{ size = 1 }, a = §lib.Box::{ size = 1 } }
          a.tag    ; { a = §lib.Box::{ size = 1 } }
          a.b.c    ; let Own = { Type = { b : Optional Bool }, default.b = None Bool } in { a = §Own::{=} }
          [1]      ; [ lib.Either.Number 1, lib.Either.Word §"x" ]
          [1]      ; [ lib.Either.Neither, §lib.Either.Neither ]
          [1].n    ; lib.map Natural { n : Natural } (\\(n : Natural) -> { n }) [ 1, §1, 1 ]
          [2]      ; Natural/fold 2 (List Bool) (\\(all : List Bool) -> [ True ] # all) [ §True ]
          [0]      ; List/reverse Natural [ 1, §1 ]
          [5]      ; §[ 1 ]
          m["a.b"] ; { m = toMap { a = 1, `a.b` = §1 } }
          [1].mapKey ; toMap { a = 1, §b = 1 }
          k        ; [ { mapKey = "j", mapValue = 1 }, { mapKey = "k", mapValue = §1 } ]
          port     ; let given = { name = "a", port = §80 } in (lib.app given).inner
          inner.port  ; lib.app { name = "80", port = §81 }
          inner.fixed ; §lib.app { name = "a", port = 1 }
          text     ; lib.string §"x"
          n        ; { field = "is", nesting = < Inline | Nested : Text >.Inline, contents = < A : { n : Bool } >.A { n = §True } }
          a        ; { a = §env:PLAIN as Text }
          a.inner  ; { a = §env:SECRET }
          """)
  void findsTheValue(String path, String marked) {
    assertThat(origin(marked, path).value().place()).isEqualTo(markIn(marked));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b   ; let x = 1 in { a = x, §b = x }
          b   ; let b = 1 in { a = 1 } // { §b }
          a.b ; { a.§b = 1 }
          b   ; toMap { a = 1, §b = 1 }
          b   ; let key = §"b" in [ { mapKey = key, mapValue = 1 } ]
          b   ; let x = 1 in { a = x } §with b = x
          """)
  void findsTheKey(String path, String marked) {
    assertThat(origin(marked, path).key().place()).isEqualTo(markIn(marked));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a          ; let f = \\(x : Text) -> "${x}.local" in { b = f "web", a = f §"web" }
          a          ; let x = §"web" in { a = x ++ "." ++ "local" }
          a          ; let x = §"web" let y = "${x}." in { a = "${y}local" }
          inner.host ; lib.app { name = §"web", port = 1 }
          """)
  void findsThePiecesOfAText(String path, String marked) {
    Origin.Piece first = origin(marked, path).pieces().getFirst();

    assertThat(first.text()).isEqualTo("web");
    assertThat(first.site().place()).isEqualTo(markIn(marked));
  }

  @ParameterizedTest
  @ValueSource(strings = {"./b.dhall", "./b.dhall PIN", "missing PIN ? ./b.dhall"})
  void aLocalFileIsTheUsersWhetherOrNotItIsCached(String written) {
    files.put("b.dhall", "./sub/c.dhall");
    files.put("sub/c.dhall", "{ a =\n    1 }");
    String expression = written.replace("PIN", pinOf("./b.dhall"));

    for (int run = 0; run < 2; run++) {
      assertThat(origin(expression, "a").value().place()).isEqualTo(new Place("sub/c.dhall", 2, 5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{ a = 2 }", "{ a = ", "1 + True"})
  void aPinnedFileThatHasChangedIsNotWhereTheValueWasWritten(String changed) {
    files.put("b.dhall", "{ a = 1 }");
    String marked = "§./b.dhall " + pinOf("./b.dhall");
    origin(marked, "a");
    files.put("b.dhall", changed);

    assertThat(origin(marked, "a").value().place()).isEqualTo(markIn(marked));
  }

  @Test
  void aValueFromJavaHasNoOrigins() {
    assertThat(DhallValue.of("x", String.class).origins(List.of(ValuePath.ROOT))).isEmpty();
  }

  private Origin origin(String marked, String pathText) {
    ValuePath path = ValuePathText.read(pathText);
    DhallValue value = evaluate(prelude + marked.replace("§", ""));
    return requireNonNull(value.origins(List.of(path)).get(path));
  }

  private static Place markIn(String marked) {
    return new Place("main", 3, marked.indexOf('§') + 1);
  }

  private String pinOf(String expression) {
    return evaluate(expression).semanticHash();
  }

  private DhallValue evaluate(String expression) {
    Map<String, byte[]> tree = new HashMap<>();
    files.forEach((name, text) -> tree.put(name, text.getBytes(UTF_8)));
    Map<String, EnvironmentValue> variables =
        Map.of(
            "PLAIN", EnvironmentValue.plain("x"),
            "SECRET", EnvironmentValue.secret("{ inner = \"hidden\" }"));
    return Dhall.builder()
        .cache(cache)
        .workspace(Workspace.inMemory(tree, "", variables))
        .build()
        .evaluate("main", expression);
  }
}
