package dev.dhalloperator.operator.source.git.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.jcraft.jsch.ChannelExec;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import dev.dhalloperator.operator.source.git.access.GitCredentials;
import dev.dhalloperator.operator.source.git.access.GitUrl;
import dev.dhalloperator.operator.source.git.access.SshLogin;
import dev.dhalloperator.operator.source.transfer.Transfer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jgit.util.QuotedString;
import org.jspecify.annotations.Nullable;

/** {@code git-upload-pack} over SSH: one login, and one run of the command for each request. */
final class SshUploadPack implements UploadPack {
  private static final int LONGEST_COMPLAINT = 1024;
  private static final Duration LAST_WORDS = Duration.ofSeconds(1);
  private static final int MOST_ATTEMPTS = 40;
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(50);
  private static final byte[] NOTHING_WANTED = "0000".getBytes(UTF_8);

  private final GitUrl url;
  private final Session session;
  private @Nullable Run run;

  private record Run(
      ChannelExec channel, InputStream replies, OutputStream requests, Complaints complaints) {}

  SshUploadPack(GitUrl url, GitCredentials credentials, Transfer transfer) throws IOException {
    this.url = url;
    session = new SshLogin(url, credentials).open(transfer);
  }

  @Override
  public InputStream greet() throws IOException {
    boolean followsAnother = run != null;
    endRun();
    for (int attempt = 1; ; attempt++) {
      try {
        return start();
      } catch (JSchException refused) {
        // A server that allows one session at a time takes a moment to end the last.
        if (!followsAnother || attempt == MOST_ATTEMPTS || !session.isConnected()) {
          throw new IOException(
              "the server starts no command after the login (" + refused.getMessage() + ")");
        }
        LockSupport.parkNanos(BETWEEN_ATTEMPTS.toNanos());
      }
    }
  }

  private InputStream start() throws IOException, JSchException {
    var channel = (ChannelExec) session.openChannel("exec");
    var started =
        new Run(channel, channel.getInputStream(), channel.getOutputStream(), new Complaints());
    channel.setEnv("GIT_PROTOCOL", "version=2");
    channel.setCommand("git-upload-pack " + QuotedString.BOURNE.quote(url.path()));
    channel.setErrStream(started.complaints);
    channel.connect();
    run = started;
    return started.replies;
  }

  @Override
  public InputStream send(byte[] request) throws IOException {
    Run current = Objects.requireNonNull(run);
    current.requests.write(request);
    current.requests.flush();
    return current.replies;
  }

  @Override
  public boolean isStateless() {
    return false;
  }

  @Override
  public boolean canSkipGreeting() {
    return false;
  }

  @Override
  public String explain(String failure) {
    String complaints = run == null ? "" : run.complaints.whole();
    return complaints.isBlank() ? failure : complaints;
  }

  private void endRun() {
    if (run == null) {
      return;
    }
    try (var requests = run.requests) {
      // Without this, the server logs each poll as a fault.
      requests.write(NOTHING_WANTED);
    } catch (IOException _) {
      // It has ended by itself.
    }
    run.channel.disconnect();
    run = null;
  }

  @Override
  public void close() {
    endRun();
    session.disconnect();
  }

  /** The start of the command's error output. */
  private static final class Complaints extends ByteArrayOutputStream {
    private final CountDownLatch ended = new CountDownLatch(1);

    @Override
    public synchronized void write(byte[] buffer, int offset, int length) {
      super.write(buffer, offset, Math.min(length, LONGEST_COMPLAINT - count));
    }

    @Override
    public void close() {
      ended.countDown();
    }

    /** They travel apart from the replies, and may arrive after the last of those. */
    String whole() {
      try {
        var _ = ended.await(LAST_WORDS.toNanos(), NANOSECONDS);
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
      }
      return toString(UTF_8);
    }
  }
}
