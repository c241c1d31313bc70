package dev.dhalloperator.manifests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTreeTest {
  private final SourceTree tree =
      SourceTree.builder(TreeLimits.DEFAULTS)
          .file("./lib/v2/a.dhall", "a".getBytes(UTF_8))
          .link("current", "lib/v2")
          .link("app/a.dhall", "../current/a.dhall")
          .link("absolute", "/etc")
          .link("app/up", "../..")
          .link("loop", "loop")
          .build();

  private static String text(SourceTree tree, String path) throws AccessDeniedException {
    return tree.read(path).map(bytes -> new String(bytes, UTF_8)).orElse("absent");
  }

  @Test
  void ofTwoSpellingsOfOnePathTheSameWinsInAnyOrder() throws IOException {
    var files = new LinkedHashMap<String, String>();
    files.put("a", "plain");
    files.put("./a", "dotted");

    for (Map<String, String> order : List.of(files, files.reversed())) {
      assertThat(SourceTree.EMPTY.overlay(order, TreeLimits.DEFAULTS).read("a").orElseThrow())
          .asString(StandardCharsets.UTF_8)
          .isEqualTo("plain");
    }
  }

  @Test
  void followsLinksToFilesAndDirectories() throws Exception {
    assertThat(text(tree, "app/a.dhall")).isEqualTo("a");
    assertThat(text(tree, "current/../v2/a.dhall")).isEqualTo("a");
    assertThat(text(tree, "current")).isEqualTo("absent");
  }

  @Test
  void knowsItsDirectories() {
    assertThat(new String[] {"", ".", "lib", "lib/v2/", "current"}).allMatch(tree::hasDirectory);
    assertThat(new String[] {"li", "lib/v2/a.dhall", "..", "absolute"})
        .noneMatch(tree::hasDirectory);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a", "lib/../../a", "absolute/hosts", "app/up/a", "loop"})
  void refusesToReadOutsideItself(String path) {
    assertThatThrownBy(() -> tree.read(path)).isInstanceOf(AccessDeniedException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "/a", "../a", "a/../b", "absolute/a"})
  void refusesAnUnsafePath(String path) {
    assertThatThrownBy(() -> tree.overlay(Map.of(path, ""), TreeLimits.DEFAULTS))
        .hasMessageContaining("not a path inside the source tree");
  }

  @Test
  void anOverlayWinsAndLeavesTheTreeAsItWas() throws Exception {
    SourceTree laid = tree.overlay(Map.of("current/a.dhall", "bb"), TreeLimits.DEFAULTS);
    assertThat(text(laid, "current/a.dhall")).isEqualTo("bb");
    assertThat(laid.bytes()).isEqualTo(tree.bytes() + 1);
    assertThat(text(tree, "current/a.dhall")).isEqualTo("a");
  }

  @Test
  void holdsToItsLimitsExactly() {
    SourceTree.Builder full =
        SourceTree.builder(new TreeLimits(4, 2)).file("a", new byte[3]).file("b", new byte[1]);
    assertThat(full.file("a", new byte[3]).build().bytes()).isEqualTo(4);
    assertThatThrownBy(() -> full.file("a", new byte[4])).hasMessageContaining("source tree size");
    assertThatThrownBy(() -> full.file("c", new byte[0])).hasMessageContaining("source tree files");
  }

  @Test
  void anOverlayHidesAnUnderlayAndFollowsItsLinks() throws Exception {
    var below =
        new Underlay() {
          @Override
          public Optional<String> linkAt(List<String> path) {
            return Optional.ofNullable(Map.of("current", "v2", "up", "..").get(path.getLast()));
          }

          @Override
          public Optional<byte[]> fileAt(List<String> path) {
            return Optional.of(String.join("/", path).getBytes(UTF_8));
          }

          @Override
          public boolean hasDirectory(List<String> path) {
            return path.equals(List.of("v2"));
          }
        };
    var over = SourceTree.over(below).overlay(Map.of("current/a", "ours"), TreeLimits.DEFAULTS);

    assertThat(text(over, "v2/a")).isEqualTo("ours");
    assertThat(text(over, "./current/../current/b")).isEqualTo("v2/b");
    assertThatThrownBy(() -> over.read("up/a")).isInstanceOf(AccessDeniedException.class);
  }
}
