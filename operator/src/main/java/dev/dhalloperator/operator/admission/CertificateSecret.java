package dev.dhalloperator.operator.admission;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.net.HttpURLConnection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operator's own certificates, shared between replicas through a Secret. */
final class CertificateSecret implements CertificateSource {
  private static final int ATTEMPTS = 5;
  private static final String MANAGED_BY = "app.kubernetes.io/managed-by";

  private final KubernetesClient client;
  private final String namespace;
  private final String name;
  private final Optional<String> helmRelease;
  private final Rotation rotation;

  CertificateSecret(
      KubernetesClient client,
      String namespace,
      String name,
      Optional<String> helmRelease,
      Rotation rotation) {
    this.client = client;
    this.namespace = namespace;
    this.name = name;
    this.helmRelease = helmRelease;
    this.rotation = rotation;
  }

  @Override
  public Credentials current() {
    for (int attempt = 1; ; attempt++) {
      try {
        return readAndAdvance();
      } catch (KubernetesClientException e) {
        // On a conflict another replica wrote first, and what it wrote will do.
        if (e.getCode() != HttpURLConnection.HTTP_CONFLICT || attempt == ATTEMPTS) {
          throw WebhookException.of("keep the Secret " + namespace + "/" + name, e);
        }
      }
    }
  }

  private Credentials readAndAdvance() {
    Instant now = Instant.now();
    Secret stored = client.secrets().inNamespace(namespace).withName(name).get();
    Map<String, String> before = stored == null ? Map.of() : stored.getData();
    List<SelfSigned> current = rotation.advance(decode(before), now);
    Map<String, String> after = encode(current);
    if (stored == null) {
      var fresh = new SecretBuilder().withNewMetadata().withName(name).endMetadata();
      client.resource(marked(fresh.withData(after))).inNamespace(namespace).create();
    } else {
      Secret wanted = marked(stored.edit().withData(after));
      if (!wanted.equals(stored)) {
        client.resource(wanted).update();
      }
    }
    return rotation.choose(current, now);
  }

  /**
   * The chart's Secret is deleted to replace the key. Helm neither uninstalls nor installs over a
   * successor that lacks its marks.
   */
  private Secret marked(SecretBuilder secret) {
    if (helmRelease.isEmpty() || secret.buildMetadata().getLabels().containsKey(MANAGED_BY)) {
      return secret.build();
    }
    return secret
        .editMetadata()
        .addToLabels(MANAGED_BY, "Helm")
        .addToAnnotations("meta.helm.sh/release-name", helmRelease.get())
        .addToAnnotations("meta.helm.sh/release-namespace", namespace)
        .endMetadata()
        .build();
  }

  private static List<SelfSigned> decode(Map<String, String> data) {
    var pairs = new ArrayList<SelfSigned>();
    for (int index = 0; index < data.size(); index++) {
      SelfSigned.read(text(data, index + ".crt"), text(data, index + ".key")).ifPresent(pairs::add);
    }
    return pairs;
  }

  private static Map<String, String> encode(List<SelfSigned> pairs) {
    var data = new HashMap<String, String>();
    for (int index = 0; index < pairs.size(); index++) {
      data.put(index + ".crt", base64(pairs.get(index).certificate()));
      data.put(index + ".key", base64(pairs.get(index).key()));
    }
    return data;
  }

  private static String text(Map<String, String> data, String key) {
    return new String(Base64.getDecoder().decode(data.getOrDefault(key, "")), UTF_8);
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }
}
