package dev.dhalloperator.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlsTest {
  /** The rules of RFC 3986, section 5.2, on a base of our own. */
  @ParameterizedTest
  @CsvSource({
    "?token=1, https://host/pkg/v1/q.dhall?token=1",
    "'', https://host/pkg/v1/q.dhall?old",
    "#part, https://host/pkg/v1/q.dhall?old",
    "r.dhall, https://host/pkg/v1/r.dhall",
    "r.dhall?a/../b#part, https://host/pkg/v1/r.dhall?a/../b",
    ";x, https://host/pkg/v1/;x",
    "., https://host/pkg/v1/",
    ".., https://host/pkg/",
    "./a/../..b/./c., https://host/pkg/v1/..b/c.",
    "../../../../r, https://host/r",
    "/../r, https://host/r",
    "a//b, https://host/pkg/v1/a//b",
    "//other:8443/a/../r, https://other:8443/r",
    "HTTP://git_lab/r, http://git_lab/r",
    "/my files/a|b?c d, https://host/my%20files/a%7Cb?c%20d",
    "/100%/a%2Fb, https://host/100%25/a%2Fb",
    "/Ã©, https://host/%C3%A9"
  })
  void resolvesALocation(String location, String target) throws Exception {
    assertThat(Urls.redirect(URI.create("https://host/pkg/v1/q.dhall?old"), location))
        .hasToString(target);
  }

  @ParameterizedTest
  @CsvSource({
    "HTTPS://Git.Test.:443/a, https://git.test",
    "https://me@git_lab.test:8443/a, https://git_lab.test:8443",
    "ssh://gitea.3scale:22, ssh://gitea.3scale",
    "http://[::1]:81, http://[::1]:81"
  })
  void spellsAnOriginInOneWay(String url, String origin) {
    assertThat(Urls.origin(URI.create(url))).isEqualTo(origin);
  }
}
