package dev.dhalloperator.operator.source;

import java.math.BigInteger;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A certificate that is its own authority, and its key. */
record TestCertificate(Certificate certificate, PrivateKey key) {
  /** For an IP address or a host name, with a key of the JDK's algorithm EC or RSA. */
  static TestCertificate of(String certified, String algorithm) throws Exception {
    int nameType = IPAddress.isValid(certified) ? GeneralName.iPAddress : GeneralName.dNSName;
    var keys = KeyPairGenerator.getInstance(algorithm).generateKeyPair();
    var name = new X500Name("CN=git");
    var signed =
        new JcaX509v3CertificateBuilder(
                name,
                BigInteger.ONE,
                Date.from(Instant.now().minus(Duration.ofDays(1))),
                Date.from(Instant.now().plus(Duration.ofDays(1))),
                name,
                keys.getPublic())
            .addExtension(
                Extension.subjectAlternativeName,
                false,
                new GeneralNames(new GeneralName(nameType, certified)))
            .build(
                new JcaContentSignerBuilder(
                        algorithm.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA")
                    .build(keys.getPrivate()));
    return new TestCertificate(
        new JcaX509CertificateConverter().getCertificate(signed), keys.getPrivate());
  }

  String pem() throws Exception {
    return pem("CERTIFICATE", certificate.getEncoded());
  }

  String keyPem() {
    return pem("PRIVATE KEY", key.getEncoded());
  }

  /** A server's context, which trusts the certificates of these clients. */
  SSLContext context(TestCertificate... clients) throws Exception {
    var store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry("git", key, new char[0], new Certificate[] {certificate});
    for (var client : clients) {
      store.setCertificateEntry("client-" + store.size(), client.certificate);
    }
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, new char[0]);
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    var context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private static String pem(String label, byte[] content) {
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
        .formatted(
            label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content), label);
  }
}
