package dev.dhalloperator.operator.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.TestRepository;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyEncryptionContext;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.command.AbstractCommandSupport;

/** An SSH server on loopback that runs the real {@code git upload-pack} in a folder. */
public final class GitSshServer implements AutoCloseable {
  final List<String> commands = new CopyOnWriteArrayList<>();
  volatile boolean speaksVersion2 = true;

  private final SshServer server = SshServer.setUpDefaultServer();
  private final List<PublicKey> authorized = new CopyOnWriteArrayList<>();
  private final KeyPair hostKey = KeyPairGenerator.getInstance("EC").generateKeyPair();
  private final Path root;

  public GitSshServer(Path root) throws Exception {
    this.root = root;
    server.setHost(Loopback.HOST);
    server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
    server.setPublickeyAuthenticator(
        (user, key, _) -> user.equals("git") && KeyUtils.findMatchingKey(key, authorized) != null);
    server.setCommandFactory((_, command) -> new UploadPackCommand(command));
    server.start();
  }

  public String origin() {
    return "ssh://" + Loopback.HOST + ":" + server.getPort();
  }

  public String knownHosts() {
    return knownHosts(hostKey.getPublic());
  }

  public String knownHosts(PublicKey key) {
    return "[%s]:%d %s\n".formatted(Loopback.HOST, server.getPort(), PublicKeyEntry.toString(key));
  }

  /**
   * A private key in OpenSSH's format that the server accepts, encrypted if there is a password.
   */
  public String authorizeNewKey(String type, int bits, String password) throws Exception {
    var keys = KeyUtils.generateKeyPair(type, bits);
    authorized.add(keys.getPublic());
    var encryption = new OpenSSHKeyEncryptionContext();
    encryption.setPassword(password);
    encryption.setCipherType("256");
    var text = new ByteArrayOutputStream();
    OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(keys, "", encryption, text);
    return text.toString(UTF_8);
  }

  void revokeKeys() {
    authorized.clear();
  }

  @Override
  public void close() throws IOException {
    server.stop(true);
  }

  private final class UploadPackCommand extends AbstractCommandSupport {
    UploadPackCommand(String command) {
      super(command, null);
      commands.add(command);
    }

    @Override
    public void run() {
      var name = getCommand().replaceFirst("^git-upload-pack '/(.*)'$", "./$1");
      var command = TestRepository.command(List.of("upload-pack", name)).directory(root.toFile());
      if (speaksVersion2) {
        command.environment().put("GIT_PROTOCOL", getEnvironment().getEnv().get("GIT_PROTOCOL"));
      }
      try {
        var process = command.start();
        Thread.ofPlatform().daemon().start(() -> feed(process));
        pump(process.getInputStream(), getOutputStream());
        pump(process.getErrorStream(), getErrorStream());
        onExit(process.waitFor());
      } catch (IOException | InterruptedException hungUp) {
        onExit(1, String.valueOf(hungUp));
      }
    }

    private void feed(Process process) {
      try (var input = process.getOutputStream()) {
        pump(getInputStream(), input);
      } catch (IOException hungUp) {
        process.destroy();
      }
    }

    private static void pump(InputStream from, OutputStream to) throws IOException {
      var buffer = new byte[8192];
      for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
        to.write(buffer, 0, count);
        to.flush();
      }
    }
  }
}
