package dev.dhalloperator.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
  private static final URI SOMEWHERE = URI.create("https://example.com");
  private static final HttpProxy PROXY = HttpProxy.parse("proxy.example:3128");

  @ParameterizedTest
  @CsvSource({
    "corp.example, https://corp.example, true",
    "corp.example, https://Git.Corp.Example., true",
    "corp.example, https://notcorp.example, false",
    "'a.example, .lab.example', https://a.lab.example, true",
    "*.lab.example, https://git_lab.lab.example, true",
    "corp.example:22, https://corp.example:22, true",
    "corp.example:22, https://corp.example, false",
    "10.0.0.0/8, https://10.255.0.1:8443, true",
    "10.0.0.0/8, https://11.0.0.1, false",
    "10.0.0.1, https://10.0.0.1, true",
    "0.0.1, https://10.0.0.1, false",
    "fd00::/8, https://[fd12::1], true",
    "[fd00::1]:443, https://[fd00::1], true",
    "0.0.0.0/0, https://[fd00::1], false",
    "*, https://example.com, true",
    "'', https://example.com, false"
  })
  void anExceptionIsReachedDirectly(String exceptions, URI url, boolean direct) throws Exception {
    Optional<HttpProxy> expected = direct ? Optional.empty() : Optional.of(PROXY);
    var environment = Map.of("https_proxy", "proxy.example:3128", "NO_PROXY", exceptions);

    assertThat(Proxies.of(PROXY, List.of(exceptions)).select(url)).isEqualTo(expected);
    assertThat(Proxies.fromEnvironment(environment).select(url)).isEqualTo(expected);
  }

  @Test
  void anEmptyVariableHidesNoOther() throws Exception {
    var proxies =
        Proxies.fromEnvironment(Map.of("https_proxy", "", "HTTPS_PROXY", "proxy.example:3128"));

    assertThat(proxies.select(SOMEWHERE)).contains(PROXY);
    assertThat(proxies.select(URI.create("https://127.0.0.1:8443"))).isEmpty();
  }

  @Test
  void aLoginIsUnescapedAndNeverShown() {
    var proxy = HttpProxy.parse("HTTP://corp%5Cme:p@ss%3A@proxy.example:3128/");

    assertThat(List.of(proxy.user(), proxy.password())).containsExactly("corp\\me", "p@ss:");
    assertThat(proxy).hasToString("the proxy http://proxy.example:3128");
  }

  @ParameterizedTest
  @CsvSource({
    "socks5://me:MARKER@proxy.example, not socks5",
    "http://me:MARKER@proxy.example:port, write the proxy as",
    "http://me:MARKER@, write the proxy as"
  })
  void anUnusableVariableIsNamedWithoutItsPassword(String setting, String words) {
    assertThatThrownBy(
            () -> Proxies.fromEnvironment(Map.of("https_proxy", setting)).select(SOMEWHERE))
        .hasMessageContainingAll("https_proxy", words)
        .hasMessageNotContaining("MARKER");
  }
}
