package dev.dhalloperator.testing;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A server program that stays in the foreground and listens on one port of loopback. */
public final class Daemon implements AutoCloseable {
  private final Sandbox sandbox;
  private final Path log;

  /** Starts it, and waits until the port answers. */
  public Daemon(List<String> command, int port, Path log) {
    this.sandbox = new Sandbox();
    this.log = log;
    new Server(sandbox, command, Map.of(), log).await("port " + port, () -> answers(port));
  }

  private static boolean answers(int port) {
    try (var _ = new Socket(Loopback.ADDRESS, port)) {
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  /** All that it has written. */
  public String log() {
    return Sandbox.read(log);
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
