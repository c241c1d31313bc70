package dev.dhalloperator.operator.source.git.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchHostKeyException;
import com.jcraft.jsch.JSchRevokedHostKeyException;
import com.jcraft.jsch.JSchUnknownHostKeyException;
import com.jcraft.jsch.KeyPair;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SocketFactory;
import com.jcraft.jsch.UserInfo;
import dev.dhalloperator.operator.source.transfer.Dial;
import dev.dhalloperator.operator.source.transfer.Pem;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.Map;

/** Logs in to an SSH server, with the key and the known hosts of the Secret alone. */
public final class SshLogin {
  /** What OpenSSH offers by default, and JSch has but leaves off. */
  private static final Map<String, String> MORE_ALGORITHMS =
      Map.of(
          "kex",
              "sntrup761x25519-sha512,sntrup761x25519-sha512@openssh.com,mlkem768nistp256-sha256,mlkem1024nistp384-sha384",
          "cipher.c2s", "chacha20-poly1305@openssh.com",
          "cipher.s2c", "chacha20-poly1305@openssh.com");

  private static final String HOST_KEYS = "server_host_key";

  private final GitUrl url;
  private final GitCredentials credentials;
  private final String host;
  private final Banner banner = new Banner();

  public SshLogin(GitUrl url, GitCredentials credentials) {
    this.url = url;
    this.credentials = credentials;
    this.host = url.host().replace("[", "").replace("]", "");
  }

  /** A session that ends with the transfer. */
  public Session open(Transfer transfer) throws IOException {
    // A refused origin is the more basic fault, so it is reported before a missing key.
    Dial dial = transfer.dial(url.origin());
    var knownHosts = new KnownHosts(credentials.knownHosts(), host, url.port());
    try {
      return connect(transfer, dial, knownHosts);
    } catch (JSchHostKeyException untrusted) {
      throw untrustedHost(untrusted, knownHosts);
    } catch (JSchAlgoNegoFailException nothingShared) {
      throw new IOException(
          "the server's SSH offers no supported choice of %s, only %s"
              .formatted(nothingShared.getAlgorithmName(), nothingShared.getServerProposal()));
    } catch (JSchException failure) {
      if (String.valueOf(failure.getMessage()).startsWith("Auth ")) {
        throw new SourceException(
            "Cannot fetch %s: the server does not accept the Secret's `identity`%s."
                .formatted(url, banner.quoted()),
            "Add its public key to the repository as a deploy key.");
      }
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private Session connect(Transfer transfer, Dial dial, KnownHosts knownHosts)
      throws IOException, JSchException {
    try {
      return connect(transfer, dial, knownHosts, Map.of());
    } catch (JSchAlgoNegoFailException first) {
      if (!first.getAlgorithmName().startsWith("mac.")) {
        throw first;
      }
      try {
        return connect(transfer, dial, knownHosts, withoutMac(first.getServerProposal()));
      } catch (JSchAlgoNegoFailException _) {
        throw first;
      }
    }
  }

  private Session connect(
      Transfer transfer, Dial dial, KnownHosts knownHosts, Map<String, String> settings)
      throws IOException, JSchException {
    Session session = client(knownHosts).getSession(credentials.user(url), host, url.port());
    transfer.closeAtEnd(session::disconnect);
    configure(session, knownHosts);
    settings.forEach(session::setConfig);
    session.setSocketFactory(new Connected(dial.connect()));
    session.connect();
    return session;
  }

  /** These ciphers use no MAC, so ssh agrees on none for them. JSch insists on a shared name. */
  private static Map<String, String> withoutMac(String serversMacs) {
    String ciphers = "aes128-gcm@openssh.com,aes256-gcm@openssh.com,chacha20-poly1305@openssh.com";
    return Map.of(
        "cipher.c2s",
        ciphers,
        "cipher.s2c",
        ciphers,
        "mac.c2s",
        serversMacs,
        "mac.s2c",
        serversMacs);
  }

  private void configure(Session session, KnownHosts knownHosts) {
    session.setConfig("StrictHostKeyChecking", "yes");
    session.setConfig("PreferredAuthentications", "publickey");
    MORE_ALGORITHMS.forEach(
        (kind, more) -> session.setConfig(kind, session.getConfig(kind) + "," + more));
    List<String> hostKeys = List.of(session.getConfig(HOST_KEYS).split(",", -1));
    session.setConfig(HOST_KEYS, String.join(",", knownHosts.preferred(hostKeys)));
    session.setConfig("prefer_known_host_key_types", "no");
    // As in ssh, a key that is listed itself needs no valid certificate.
    session.setConfig("host_certificate_to_key_fallback", "yes");
    // JSch tries each of these out before a login, which for this one takes half a second.
    session.setConfig(
        "CheckKexes", session.getConfig("CheckKexes").replaceAll(",?sntrup[^,]*", ""));
    session.setUserInfo(banner);
    session.setDaemonThread(true);
  }

  private JSch client(KnownHosts knownHosts) {
    if (credentials.identity().isEmpty() || credentials.knownHosts().isEmpty()) {
      throw new SourceException(
          "Cannot fetch " + url + ": SSH needs both `identity` and `known_hosts`.",
          "Put them in the Secret of source.git.secretRef. They are used only for the host and"
              + " port of source.git.url, so a submodule elsewhere needs an https URL.");
    }
    var client = new JSch();
    try {
      client.setKnownHosts(new ByteArrayInputStream(knownHosts.forThisServer()));
    } catch (JSchException | RuntimeException unreadable) {
      throw new SourceException("The Secret's `known_hosts` is not in OpenSSH's format.");
    }
    try {
      var key =
          KeyPair.load(client, Pem.privateKeyIn(credentials.identity()).getBytes(UTF_8), null);
      if (!key.decrypt(credentials.password().getBytes(UTF_8))) {
        throw new SourceException(
            "The Secret's `identity` is encrypted, and its `password` does not open it.");
      }
      client.getIdentityRepository().add(key.forSSHAgent());
    } catch (SourceException explained) {
      throw explained;
    } catch (JSchException | RuntimeException unreadable) {
      // The library's message can quote the key.
      throw new SourceException("The Secret's `identity` is not a private key in PEM form.");
    }
    return client;
  }

  private SourceException untrustedHost(JSchHostKeyException cause, KnownHosts knownHosts) {
    String problem =
        switch (cause) {
          case JSchRevokedHostKeyException _ ->
              "the Secret's `known_hosts` marks the host's key as revoked.";
          case JSchUnknownHostKeyException _ ->
              "the Secret's `known_hosts` has no key for this host"
                  + (knownHosts.hasAuthority()
                      ? ", and the host has no certificate from its authorities that is valid now and for this name."
                      : ".");
          default -> "the host's key differs from the one in the Secret's `known_hosts`.";
        };
    return new SourceException(
        "Cannot fetch " + url + ": " + problem,
        "Check the output of `ssh-keyscan -p %d %s` against the host's published fingerprints,"
                .formatted(url.port(), host)
            + " then store it in `known_hosts`.");
  }

  /** Keeps what the server says at login, which may be why it refuses. It answers no question. */
  private static final class Banner implements UserInfo {
    private volatile String text = "";

    String quoted() {
      return text.isBlank() ? "" : "; it says " + ForeignText.quote(text);
    }

    @Override
    public void showMessage(String message) {
      text = message;
    }

    @Override
    public String getPassphrase() {
      return "";
    }

    @Override
    public String getPassword() {
      return "";
    }

    @Override
    public boolean promptPassword(String message) {
      return false;
    }

    @Override
    public boolean promptPassphrase(String message) {
      return false;
    }

    @Override
    public boolean promptYesNo(String message) {
      return false;
    }
  }

  /** Hands over a socket to an address that was checked, so the name is not looked up again. */
  private record Connected(Socket socket) implements SocketFactory {
    @Override
    public Socket createSocket(String host, int port) {
      return socket;
    }

    @Override
    public InputStream getInputStream(Socket connected) throws IOException {
      return connected.getInputStream();
    }

    @Override
    public OutputStream getOutputStream(Socket connected) throws IOException {
      return connected.getOutputStream();
    }
  }
}
