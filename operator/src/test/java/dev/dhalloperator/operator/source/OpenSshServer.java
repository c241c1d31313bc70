package dev.dhalloperator.operator.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Daemon;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.Programs;
import dev.dhalloperator.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The real sshd on loopback. It lets this user in, and gives it the real {@code git-upload-pack}.
 */
final class OpenSshServer implements AutoCloseable {
  static final String USER = System.getProperty("user.name");

  private final Path folder;
  private final int port = Loopback.freePort();
  private final Daemon daemon;

  /**
   * Makes the keys that every server in this folder has: {@code host}, {@code other} and {@code
   * id}.
   */
  static void makeKeys(Path folder) throws Exception {
    var _ = Programs.find("ssh-keygen", "openssh-client");
    for (var name : List.of("host", "other", "ca", "id")) {
      run(folder, "ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", "", "-f", name);
    }
    run(folder, "ssh-keygen", "-q", "-t", "rsa", "-b", "2048", "-N", "", "-C", "", "-f", "rsa");
    run(folder, "ssh-keygen", "-q", "-s", "ca", "-I", "git", "-h", "-n", Loopback.HOST, "host.pub");
    Files.copy(folder.resolve("id.pub"), folder.resolve("authorized"));
  }

  /** Without {@code AcceptEnv GIT_PROTOCOL} among the settings, it speaks protocol version 0. */
  OpenSshServer(Path keys, String... settings) throws IOException {
    Path program = Programs.find("sshd", "openssh-server");
    if (USER.equals("root") && !Files.isDirectory(Path.of("/run/sshd"))) {
      throw Programs.lacking("sshd needs a folder to run as root; make it with `mkdir /run/sshd`.");
    }
    folder = keys;
    Path config = folder.resolve("sshd-" + port);
    Files.writeString(
        config,
        """
        %s
        ListenAddress %s:%d
        HostKey %4$s/host
        HostKey %4$s/rsa
        AuthorizedKeysFile %4$s/authorized
        PidFile none
        StrictModes no
        AuthenticationMethods publickey
        PermitUserRC no
        SetEnv HOME=%4$s GIT_CONFIG_NOSYSTEM=1
        """
            .formatted(String.join("\n", settings), Loopback.HOST, port, folder));
    daemon =
        new Daemon(
            List.of(program.toString(), "-D", "-e", "-f", config.toString()),
            port,
            folder.resolve("sshd-" + port + ".log"));
  }

  static void run(Path folder, String... command) throws Exception {
    var process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    var output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  int port() {
    return port;
  }

  String origin() {
    return "ssh://" + Loopback.HOST + ":" + port;
  }

  String url(Path repository) {
    return origin().replace("://", "://" + USER + "@") + repository.toUri().getRawPath();
  }

  /** A Secret that trusts this server and is let in by it. */
  Map<String, String> secret() throws IOException {
    return secret("[%s]:%d %s".formatted(Loopback.HOST, port, publicKey("host")));
  }

  Map<String, String> secret(String knownHosts) throws IOException {
    return Map.of("identity", Files.readString(folder.resolve("id")), "known_hosts", knownHosts);
  }

  String publicKey(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".pub")).strip();
  }

  /** Whether the real {@code git} and {@code ssh} can read a repository with this Secret. */
  boolean gitReads(String url, Map<String, String> secret) throws Exception {
    Path identity =
        Files.writeString(Files.createTempFile(folder, "id", ""), secret.get("identity"));
    Path hosts =
        Files.writeString(
            Files.createTempFile(folder, "hosts", ""), secret.get("known_hosts") + "\n");
    return TestRepository.gitReads(
        url,
        "core.sshCommand=ssh -F none -o BatchMode=yes -o IdentityAgent=none -o StrictHostKeyChecking=yes"
            + " -o UpdateHostKeys=no -o GlobalKnownHostsFile=none -o UserKnownHostsFile=%s -i %s"
                .formatted(hosts, identity));
  }

  String log() {
    return daemon.log();
  }

  @Override
  public void close() {
    daemon.close();
  }
}
