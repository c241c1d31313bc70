package dev.dhalloperator.dhall.internal.imports.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicAddressesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.255.255.255",
        "100.64.0.1",
        "127.0.0.2",
        "168.63.129.16",
        "169.254.169.254",
        "172.16.0.0",
        "172.31.255.255",
        "192.168.1.1",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::10.0.0.1",
        "64:ff9b:1::1",
        "2001::1",
        "2002:a00:1::",
        "fc00::1",
        "fd00:ec2::254",
        "fe80::1",
        "ff02::1"
      })
  void anAddressSetAsideIsNotPublic(String address) {
    assertThat(PublicAddresses.isPublic(InetAddress.ofLiteral(address).getAddress())).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "2001:200::1",
        "2606:50c0::1",
        "64:ff9b::11.0.0.1"
      })
  void itsNeighboursAre(String address) {
    assertThat(PublicAddresses.isPublic(InetAddress.ofLiteral(address).getAddress())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "example.com, true",
    "gitea.3scale, true",
    "11.0.0.1, true",
    "[2606:50c0::1], true",
    "10.0.0.1, false",
    "[fd00::1], false",
    "013.0.0.1, false",
    "11.1, false",
    "0x7f000001, false",
    "127.0.0.0x1, false",
    "intranet, false",
    "a.localhost, false",
    "git.team.svc, false",
    "git.team.svc.cluster.local, false",
    "metadata.example.internal, false"
  })
  void aHostThatOnlyAProxyCanLookUpIsJudgedByItsName(String host, boolean mayBePublic) {
    assertThat(PublicAddresses.mayBePublic(host)).isEqualTo(mayBePublic);
  }
}
