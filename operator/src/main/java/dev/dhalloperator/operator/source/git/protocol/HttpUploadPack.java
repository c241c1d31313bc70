package dev.dhalloperator.operator.source.git.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.operator.source.git.access.GitCredentials;
import dev.dhalloperator.operator.source.git.access.GitUrl;
import dev.dhalloperator.operator.source.transfer.BasicLogin;
import dev.dhalloperator.operator.source.transfer.ClientIdentity;
import dev.dhalloperator.operator.source.transfer.HttpSession;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Git's smart HTTP: a GET for the greeting, then one POST for each request. */
final class HttpUploadPack implements UploadPack {
  private static final String DISCOVERY = "/info/refs?service=git-upload-pack";
  private static final String SERVICE = "/git-upload-pack";
  private static final String MEDIA_TYPE = "application/x-git-upload-pack-";
  private static final Map<String, String> HEADERS = Map.of("Git-Protocol", "version=2");
  private static final Pattern DUMB_LISTING = Pattern.compile("[0-9a-f]{40,64}\t");
  private static final int LONGEST_TEXT = 4096;

  private final GitUrl url;
  private final GitCredentials credentials;
  private final ClientIdentity identity;
  private final HttpSession http;
  private final String asked;
  private String repository;
  private boolean authenticated;
  private boolean challenged;

  HttpUploadPack(GitUrl url, GitCredentials credentials, Transfer transfer) {
    Optional<String> authorization = credentials.authorization(url);
    this.url = url;
    this.credentials = credentials;
    identity =
        ClientIdentity.of(url.origin(), credentials.clientCertificate(), credentials.clientKey());
    http = new HttpSession(transfer, credentials.certificateAuthorities(), identity);
    asked = url.origin() + url.path();
    repository = asked;
    authorization.ifPresent(this::authorize);
  }

  private void authorize(String header) {
    http.authorize(url.origin(), header);
    authenticated = true;
  }

  @Override
  public InputStream greet() throws IOException {
    var response = http.get(URI.create(asked + DISCOVERY), HEADERS);
    if (response.status() == 401 && !authenticated && !url.user().isEmpty()) {
      // Only now, as git does: the URL of a public repository may name a user too.
      challenged = true;
      authorize(BasicLogin.header(url.user(), ""));
      response = http.get(URI.create(asked + DISCOVERY), HEADERS);
    }
    InputStream greeting = body(response, "advertisement");
    String location = response.location().toString();
    if (!location.endsWith(DISCOVERY)) {
      throw notGit();
    }
    repository = location.substring(0, location.length() - DISCOVERY.length());
    return greeting;
  }

  @Override
  public InputStream send(byte[] request) throws IOException {
    var endpoint = URI.create(repository + SERVICE);
    return body(http.post(endpoint, HEADERS, MEDIA_TYPE + "request", request), "result");
  }

  private InputStream body(HttpSession.Response response, String expected) throws IOException {
    if (response.status() != 200) {
      throw refusal(response);
    }
    if (response.contentType().startsWith(MEDIA_TYPE + expected)) {
      return response.body();
    }
    if (DUMB_LISTING.matcher(start(response)).lookingAt()) {
      throw new SourceException(
          "Cannot fetch "
              + url
              + ": the server has only Git's dumb HTTP protocol, which is not supported.",
          "Serve the repository with git-http-backend, or over SSH.");
    }
    throw notGit();
  }

  private SourceException refusal(HttpSession.Response response) throws IOException {
    String said = response.words();
    String words = said.isEmpty() ? "" : ": " + ForeignText.quote(credentials.redact(said, url));
    String hint =
        switch (response.status()) {
          case 400 -> identity.suspicion().map(cause -> "Perhaps " + cause + ".").orElse(null);
          case 401, 403, 404 ->
              authenticated && !challenged
                  ? "Check the URL, and that the Secret's credentials may read this repository."
                  : "Check the URL. No credentials were sent: a private repository needs"
                      + " `username` and `password`, or `bearerToken`, in source.git.secretRef.";
          default -> null;
        };
    return new SourceException(
        "Cannot fetch " + url + ": " + response.describe() + words + ".", hint);
  }

  private static String start(HttpSession.Response response) throws IOException {
    return new String(response.body().readNBytes(LONGEST_TEXT), UTF_8);
  }

  private SourceException notGit() {
    return new SourceException(
        "Cannot fetch " + url + ": the server does not answer in Git's smart HTTP protocol.",
        "Use the repository's clone URL, not the address of a web page.");
  }

  @Override
  public boolean isStateless() {
    return true;
  }

  // A redirect holds for one conversation: another repository may have the old name by the next.
  @Override
  public boolean canSkipGreeting() {
    return repository.equals(asked) && !challenged;
  }

  @Override
  public String explain(String failure) {
    return identity.suspicion().map(cause -> cause + " (" + failure + ")").orElse(failure);
  }

  @Override
  public void close() {
    http.close();
  }
}
