package dev.dhalloperator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A hint that is followed gives what the user meant. */
class HintsTest {
  private static final String SCHEMA = "let X = { Type = { a : Natural }, default.a = 0 } in ";
  private static final String OBJECT = "{ apiVersion = \"v1\", kind = \"ConfigMap\", ";

  @TempDir Path folder;

  /**
   * @param source has the mistake between « and »
   * @param fix stands in the hint, and takes the mistake's place
   * @param rest what {@code …} in the fix stands for
   */
  record Case(String source, String fix, String rest, String meant) {
    Case(String source, String fix, String meant) {
      this(source, fix, "", meant);
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case(
            "«{ spec = { replicas = 1, paused = False } } /\\ { spec.replicas = 2 }»",
            "{ spec = { replicas = 1, paused = False } } with spec.replicas = 2",
            "{spec: {paused: false, replicas: 2}}"),
        new Case(
            "let f = \\(n : Natural) -> { s = Some { n, m = 1 }, t = 0 } in «f 1 ∧ { s = { n = 2 }, t = 3 }»",
            "(f 1) with s.?.n = 2 with t = 3",
            "{s: {m: 1, 'n': 2}, t: 3}"),
        new Case(
            "let b = { s = Some { n = 1, m = 1 } } in «b /\\ { s = Some { n = 2 } }»",
            "b with s.?.n = 2",
            "{s: {m: 1, 'n': 2}}"),
        new Case(
            "let b = { s = None { m : Natural } } in «b /\\ { s.m = 2 }»",
            "b with s = Some …",
            "{ m = 2 }",
            "{s: {m: 2}}"),
        new Case(
            "let b = { s = { a = 1, k = 1 } } let o = { s = { a = 2, e = 3 } } in «b /\\ o»",
            "b with s.a = o.s.a with s.e = o.s.e",
            "{s: {a: 2, e: 3, k: 1}}"),
        new Case("''\necho '«${HOME}»' ''", "${\"$\"}{HOME}", "\"echo '${HOME}' \""),
        new Case("''\necho '«${ HOME }»' ''", "${\"$\"}{HOME}", "\"echo '${HOME}' \""),
        new Case("''\necho '«${1}»' ''", "${\"$\"}{1}", "\"echo '${1}' \""),
        new Case("''\necho '«${»A:-x}' ''", "${\"$\"}{", "\"echo '${A:-x}' \""),
        new Case("''\necho '«${»#all[@]}' ''", "${\"$\"}{", "\"echo '${#all[@]}' \""),
        new Case("''\necho '«${»{ secrets.A }}' ''", "${\"$\"}{", "\"echo '${{ secrets.A }}' \""),
        new Case("''\necho '${\"a\"}«${»A:-x}' ''", "''${", "\"echo 'a${A:-x}' \""),
        new Case("\"echo '«${1}»'\"", "\\${1}", "\"echo '${1}'\""),
        new Case("\"echo '«${»A:-x}'\"", "\\${", "\"echo '${A:-x}'\""),
        new Case("''\n«${»{ secrets.A }}''", "''${", "'${{ secrets.A }}'"),
        new Case("«./run.sh»", "./run.sh as Text", "\"#!/bin/sh\\necho hi\""),
        new Case(SCHEMA + "let x = X in «x:{ a = 1 }»", "x::{ … }", "a = 1", "{a: 1}"),
        new Case("{ a = 1, b.c = 1 } «/\\» { a = 2 }", "//", "{a: 2, b: {c: 1}}"),
        new Case("''\ncd «${HOME}»''", "''${HOME}", "'cd ${HOME}'"),
        new Case("let home = \"a\" in \"«${HOME}»\"", "\\${HOME}", "'${HOME}'"),
        new Case("\"«${data.source}»\"", "\\${data.source}", "'${data.source}'"),
        new Case("let name = \"a\" in \"${«nmae»}\"", "name", "a"),
        new Case("''\n«${1}»''", "''${1}", "'${1}'"),
        new Case("''\n«${»#all[@]}''", "''${", "'${#all[@]}'"),
        new Case("«./nginx.conf»", "./nginx.conf as Text", "'listen 80;'"),
        new Case("«./VERSION»", "./VERSION as Text", "stable"),
        new Case("«env:FOLDER»", "env:FOLDER as Text", "./nowhere"),
        new Case("«env:FILE»", "env:FILE as Text", "./nginx.conf"),
        new Case("«env:TAG»", "env:TAG as Text", "1.2.3"),
        new Case("\"v${«env:COUNT»}\"", "env:COUNT as Text", "v3"),
        new Case(
            "toMap { «app.kubernetes.io/name = \"web\"» } : List { mapKey : Text, mapValue : Text }",
            "`app.kubernetes.io/name` = …",
            "\"web\"",
            "{app.kubernetes.io/name: web}"),
        new Case(
            "toMap { «a.conf = \"x\"», b = \"z\" }", "`a.conf` = …", "\"x\"", "{a.conf: x, b: z}"),
        new Case(
            "toMap { a = \"z\", «a.io/b = \"x\"» }", "`a.io/b` = …", "\"x\"", "{a: z, a.io/b: x}"),
        new Case(
            OBJECT
                + "metadata = { name = \"a\", labels = toMap { «app.kubernetes.io/name = \"web\"» } } }",
            "`app.kubernetes.io/name` = …",
            "\"web\"",
            "{apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {app.kubernetes.io/name: web}}}"),
        new Case(SCHEMA + "X::«{}»", "{=}", "{a: 0}"),
        new Case("{ emptyDir = Some «{}» }", "{=}", "{emptyDir: {}}"),
        new Case("{ emptyDir = «{}» }", "{=}", "{emptyDir: {}}"),
        new Case("(\\(x : {}) -> x) «{ }»", "{=}", "{}"),
        new Case(SCHEMA + "«X:{ a = 1 }»", "X::{ … }", "a = 1", "{a: 1}"),
        new Case(SCHEMA + "{ b = «X:{\n, a = 1 }» }", "X::{ … }", "a = 1", "{b: {a: 1}}"),
        new Case(SCHEMA + "«X : { a = 1 }»", "X::{ … }", "a = 1", "{a: 1}"),
        new Case("«./package.dhall.X.default»", "(./package.dhall).X.default", "{a: 0}"),
        new Case(
            "[ «./package.dhall.X::{ a = 1 }» ]",
            "(./package.dhall).X::{ … }",
            "a = 1",
            "[{a: 1}]"),
        new Case(
            "let base = "
                + OBJECT
                + "metadata.name = \"a\" } in «base // { metadata.namespace = \"b\" }»",
            "base with metadata.namespace = \"b\"",
            "{apiVersion: v1, kind: ConfigMap, metadata: {name: a, namespace: b}}"),
        new Case(
            "let M = { Type = { name : Optional Text, namespace : Optional Text }, default = { name = None Text, namespace = None Text } }"
                + " let base = "
                + OBJECT
                + "metadata = M::{ name = Some \"a\" } }"
                + " in { it = («base // { metadata = M::{ namespace = Some \"b\" } }») // { immutable = True } }",
            "base with metadata.namespace = Some \"b\"",
            "{apiVersion: v1, kind: ConfigMap, immutable: true, metadata: {name: a, namespace: b}}"));
  }

  private Dhallctl.Result run(String source) {
    return new Dhallctl(folder)
        .file("nginx.conf", "listen 80;")
        .file("run.sh", "#!/bin/sh\necho hi")
        .file("VERSION", "stable")
        .file("package.dhall", SCHEMA + "{ X }")
        .env("FOLDER", "./nowhere")
        .env("FILE", "./nginx.conf")
        .env("TAG", "1.2.3")
        .env("COUNT", "3")
        .input(source)
        .run(source.contains(OBJECT) ? "render" : "json");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theFixInTheHintGivesWhatWasMeant(Case given) {
    String fault = run(given.source.replaceAll("[«»]", "")).failure(1);
    String fix = Matcher.quoteReplacement(given.fix.replace("…", given.rest));

    assertThat(fault).contains("hint:");
    assertThat(fault.substring(fault.indexOf("hint:"))).contains(given.fix);
    assertThat(run(given.source.replaceFirst("(?s)«.*»", fix)).documents())
        .isEqualTo(Dhallctl.parse(given.meant));
  }

  @Test
  void aLostNameIsShownAtTheOperatorThatLostIt() {
    String base = OBJECT + "metadata.name = \"a\" }";

    assertThat(run(base + "\n// { metadata.namespace = \"b\" }").failure(1))
        .startsWith("(input):2:1: ")
        .contains("replaces all of `metadata`");
    assertThat(run(base.replace("name", "uid") + " // { metadata.namespace = \"b\" }").failure(1))
        .contains("Set metadata.name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "./package.dhall.j2 as Text | parentheses",
        "{ spec.replicas = 1 } : { spec : Natural } | backticks",
        "{ Name:{ a = 1 } } | two colons"
      })
  void aHintIsNotGivenWhereItWouldMislead(String source, String words) {
    assertThat(run(source).failure(1)).doesNotContain(words);
  }

  @Test
  void aFaultInRealDhallKeepsItsOwnHint() {
    new Dhallctl(folder).file("Prelude/map", "let count = 1\nin conut");

    assertThat(run("./Prelude/map").failure(1)).contains("`count`").doesNotContain("as Text");
  }
}
