package dev.dhalloperator.net;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificate authorities that are trusted beside the JDK's own. */
public record Authorities(List<X509Certificate> extra) {
  /** The JDK's alone. */
  public static final Authorities STANDARD = new Authorities(List.of());

  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN [A-Z0-9 ]*CERTIFICATE-----([^-]*)-----END ");

  /**
   * These and the certificates of a PEM text, which may be blank.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public Authorities and(String pem) {
    return pem.isBlank()
        ? this
        : new Authorities(Stream.concat(extra.stream(), certificatesIn(pem).stream()).toList());
  }

  /**
   * The certificates of a PEM text, in order. Comments and keys between them are passed over.
   *
   * @throws IllegalArgumentException if there is none, or one is damaged
   */
  public static List<X509Certificate> certificatesIn(String pem) {
    List<X509Certificate> found =
        CERTIFICATE.matcher(pem).results().map(block -> decode(block.group(1))).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("it holds no certificate in PEM form");
    }
    return found;
  }

  private static X509Certificate decode(String base64) {
    try {
      var encoded = new ByteArrayInputStream(Base64.getMimeDecoder().decode(base64));
      return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(encoded);
    } catch (CertificateException | IllegalArgumentException damaged) {
      throw new IllegalArgumentException("it holds a damaged PEM certificate", damaged);
    }
  }

  /** A context that trusts them all, and shows servers the certificate of {@code keys}, if any. */
  public SSLContext context(KeyManager... keys) {
    try {
      var context = SSLContext.getInstance("TLS");
      context.init(keys, managers(extra.isEmpty() ? null : all()), null);
      return context;
    } catch (GeneralSecurityException | IOException unsupported) {
      throw new IllegalStateException("This JDK cannot set up TLS", unsupported);
    }
  }

  private KeyStore all() throws GeneralSecurityException, IOException {
    var authorities = new ArrayList<>(extra);
    for (TrustManager manager : managers(null)) {
      if (manager instanceof X509TrustManager standard) {
        authorities.addAll(List.of(standard.getAcceptedIssuers()));
      }
    }
    var store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (X509Certificate authority : authorities) {
      store.setCertificateEntry("authority-" + store.size(), authority);
    }
    return store;
  }

  private static TrustManager[] managers(@Nullable KeyStore store) throws GeneralSecurityException {
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }
}
