package dev.dhalloperator.operator.source.git.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.operator.source.tree.SourceException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GitUrlTest {
  @ParameterizedTest
  @CsvSource({
    "HTTPS://Git.Example:443/a%20b/c.git/, https://git.example, /a%20b/c.git",
    "https://team@git.example/c, https://git.example, /c",
    "ssh://git@git.example:2222/a%20b.git, ssh://git.example:2222, /a b.git",
    "ssh://git.example/~team/c, ssh://git.example, ~team/c",
    "git@git.example:team/c.git, ssh://git.example, team/c.git",
    "ssh://me@example.com@git.example/c, ssh://git.example, /c",
    "me@example.com@git.example:c, ssh://git.example, c",
    "https://git_lab.test:8443/c, https://git_lab.test:8443, /c",
    "git@gitea.3scale:c, ssh://gitea.3scale, c",
    "https://git.test./c, https://git.test., /c",
    "https://bücher.example/ü b, https://xn--bcher-kva.example, /%C3%BC%20b",
    "git.example:team/a%20b, ssh://git.example, team/a%20b",
    "git@[::1]:c, ssh://[::1], c",
    "[git@git.example:2222]:c, ssh://git.example:2222, c",
    "git+ssh://git.example:/100%, ssh://git.example, /100%",
    "http://[::1]:8099/c, http://[::1]:8099, /c"
  })
  void readsTheFormsThatHostsHandOut(String text, String origin, String path) {
    var url = GitUrl.parse(text);

    assertThat(url.origin()).hasToString(origin);
    assertThat(url.path()).isEqualTo(path);
  }

  @ParameterizedTest
  @CsvSource({
    "https://git.example/team/c.git, ../d.git, https://git.example/team/d.git",
    "https://git.example/team/c, ../../other/d, https://git.example/other/d",
    "https://git.example/team/c, ./d, https://git.example/team/c/d",
    "ssh://me@example.com@git.example/a%20b/c, ../d%20e, ssh://me@example.com@git.example/a%20b/d%20e",
    "[git@git.example:2222]:/a b/c, ../d, [git@git.example:2222]:/a b/d",
    "git@git.example:team/c.git, ../d.git, git@git.example:team/d.git",
    "ssh://git@git.example/team/c, https://other.example/d, https://other.example/d"
  })
  void resolvesASubmoduleAsGitDoes(String parent, String submodule, String resolved) {
    assertThat(GitUrl.parse(parent).resolve(submodule)).isEqualTo(GitUrl.parse(resolved));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://team:MARKER@git.example/c",
        "https://team:MARKER @git.example/c",
        "https://git.example/c?token=MARKER",
        "git://git.example/MARKER",
        "git@git.example:--upload-pack=MARKER",
        "https://git.example:99999/MARKER",
        "https://team:MARKER/x@git.example/c",
        "https://git.example\\MARKER/c",
        "https://git.example#MARKER/c",
        "https://%31%32%37.0.0.1/MARKER",
        "ssh://-oProxyCommand=MARKER/c",
        "ssh://git.example/a%0AMARKER",
        "../../../MARKER"
      })
  void refusesOtherFormsWithoutRepeatingThem(String text) {
    assertThatThrownBy(() -> GitUrl.parse("https://git.example/team/c").resolve(text))
        .isInstanceOf(SourceException.class)
        .hasMessageNotContaining("MARKER");
  }
}
