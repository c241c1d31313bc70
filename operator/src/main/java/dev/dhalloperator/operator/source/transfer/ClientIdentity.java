package dev.dhalloperator.operator.source.transfer;

import dev.dhalloperator.net.Authorities;
import dev.dhalloperator.net.Urls;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.IOException;
import java.io.StringReader;
import java.net.Socket;
import java.net.URI;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.X509ExtendedKeyManager;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.jspecify.annotations.Nullable;

/**
 * The certificate that one session shows to one origin, if that asks. It notes the asking, since a
 * server that is not content only hangs up.
 */
public final class ClientIdentity extends X509ExtendedKeyManager {
  private static final String ALIAS = "client";

  private final String origin;
  private final List<X509Certificate> chain;
  private final @Nullable PrivateKey key;
  private boolean atOrigin;
  private boolean asked;

  private ClientIdentity(String origin, List<X509Certificate> chain, @Nullable PrivateKey key) {
    this.origin = origin;
    this.chain = chain;
    this.key = key;
  }

  static ClientIdentity none() {
    return new ClientIdentity("", List.of(), null);
  }

  /** Reads a Secret's {@code tls.crt} and {@code tls.key}, both of which may be empty. */
  public static ClientIdentity of(URI origin, String certificates, String key) {
    if (certificates.isBlank() && key.isBlank()) {
      return none();
    }
    if (certificates.isBlank() || key.isBlank()) {
      throw new SourceException("The Secret needs both `tls.crt` and `tls.key`, or neither.");
    }
    return new ClientIdentity(Urls.origin(origin), chain(certificates), privateKey(key));
  }

  private static List<X509Certificate> chain(String pem) {
    try {
      return Authorities.certificatesIn(pem);
    } catch (IllegalArgumentException _) {
      throw new SourceException("The Secret's `tls.crt` does not hold certificates in PEM form.");
    }
  }

  private static PrivateKey privateKey(String pem) {
    try (var parser = new PEMParser(new StringReader(Pem.privateKeyIn(pem)))) {
      Object read = parser.readObject();
      if ((read instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : read)
          instanceof PrivateKeyInfo info) {
        // By the name "EC", which is the only one that the JDK's TLS knows such a key by.
        return new JcaPEMKeyConverter()
            .setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC")
            .getPrivateKey(info);
      }
    } catch (IOException | RuntimeException _) {
      // The library's message can quote the key.
    }
    throw new SourceException(
        "The Secret's `tls.key` is not an unencrypted private key in PEM form.");
  }

  /** The session's next request goes to this origin. */
  void turnTo(String next) {
    atOrigin = next.equals(origin);
    asked = false;
  }

  /** What the last request's failure may have to do with a client certificate. */
  public Optional<String> suspicion() {
    if (!asked) {
      return Optional.empty();
    }
    return Optional.of(
        atOrigin
            ? "the server may not accept the Secret's `tls.crt` and `tls.key`"
            : "the server asks for a client certificate, which goes in the Secret's `tls.crt` and `tls.key`");
  }

  // As in curl, the server's list of issuers is no reason to hold the certificate back.
  @Override
  public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
    asked = true;
    return atOrigin ? ALIAS : null;
  }

  @Override
  public X509Certificate[] getCertificateChain(String alias) {
    return chain.toArray(X509Certificate[]::new);
  }

  @Override
  public @Nullable PrivateKey getPrivateKey(String alias) {
    return key;
  }

  @Override
  public String[] getClientAliases(String keyType, Principal[] issuers) {
    return new String[] {ALIAS};
  }

  @Override
  public String[] getServerAliases(String keyType, Principal[] issuers) {
    return new String[0];
  }

  @Override
  public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
    return null;
  }
}
