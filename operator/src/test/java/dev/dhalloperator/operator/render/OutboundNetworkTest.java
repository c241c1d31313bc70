package dev.dhalloperator.operator.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.net.HttpProxy;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboundNetworkTest {
  @TempDir Path folder;

  private static OutboundNetwork of(Map<String, String> settings) {
    var config =
        new SmallRyeConfigBuilder().addDefaultInterceptors().withMapping(NetworkSettings.class);
    settings.forEach((name, value) -> config.withDefaultValue("dhall.network." + name, value));
    return OutboundNetwork.of(config.build().getConfigMapping(NetworkSettings.class));
  }

  @Test
  void aLoginFromASecretStaysTextAndServicesAreReachedDirectly() throws Exception {
    var proxies =
        of(Map.of(
                "proxy", "http://old:old@proxy.example:3128",
                "proxy-username", "me@corp",
                "proxy-password", "a b+c%41/@:é$$${x}\n"))
            .egress()
            .proxies();

    assertThat(proxies.select(URI.create("https://example.com")))
        .contains(
            new HttpProxy(
                URI.create("http://proxy.example:3128"), "me@corp", "a b+c%41/@:é$$${x}"));
    assertThat(
            proxies.select(URI.create("http://source-controller.flux-system.svc.cluster.local.")))
        .isEmpty();
  }

  @Test
  void anUnusableSettingIsNamed() throws Exception {
    var notPem = Files.writeString(folder.resolve("ca"), "a key store");

    assertThatThrownBy(() -> of(Map.of("proxy", "socks5://proxy.example")))
        .hasMessageContainingAll("DHALL_NETWORK_PROXY", "not socks5");
    assertThatThrownBy(() -> of(Map.of("ca-file", notPem.toString())))
        .hasMessageContainingAll("DHALL_NETWORK_CA_FILE", "no certificate");
    assertThatThrownBy(() -> of(Map.of("ca-file", notPem + "-gone")))
        .hasMessageContainingAll("DHALL_NETWORK_CA_FILE", "cannot read");
  }
}
