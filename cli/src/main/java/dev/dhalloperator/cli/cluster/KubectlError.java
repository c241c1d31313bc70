package dev.dhalloperator.cli.cluster;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What kubectl wrote to standard error. Every failure has the exit status 1, so only this text
 * tells them apart.
 *
 * @param text without kubectl's log lines
 */
record KubectlError(Obstacle obstacle, String text) {
  private record Sign(Obstacle obstacle, Pattern pattern) {
    Sign(Obstacle obstacle, String... starts) {
      this(obstacle, Pattern.compile("(?m)^(error: )?(" + String.join("|", starts) + ")"));
    }
  }

  /** The form of klog, whose long values go on in indented lines and end with " >". */
  private static final Pattern LOG_LINE = Pattern.compile("[IWEF]\\d{4} \\d\\d:.*|\t.*| >");

  /** {@code create} says this of a cluster that it cannot reach, and dhallctl has no such flag. */
  private static final String NEEDLESS_ADVICE =
      "; if you choose to ignore these errors, turn validation off with --validate=false";

  private static final Pattern UNKNOWN_FIELD = Pattern.compile("field \".*\" does not exist");

  /** The first that matches decides. What the server says comes first, as it can quote anything. */
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              Obstacle.FORBIDDEN, "Error from server \\(Forbidden\\): .* User \".*\" cannot \\w+ "),
          new Sign(
              Obstacle.REFUSED,
              "Error from server \\((Forbidden|Invalid|BadRequest|RequestEntityTooLarge)\\)",
              "Error from server.*admission webhook .* denied the request",
              "The .* is invalid"),
          new Sign(
              Obstacle.NO_NAMESPACE,
              "Error from server \\(NotFound\\): .*namespaces \".*\" not found"),
          // The first is what a CRD's removal gives, for as long as kubectl's cache has the kind.
          new Sign(
              Obstacle.NO_CRD,
              "Error from server \\(NotFound\\): .*could not find the requested resource",
              "the server doesn't have a resource type",
              "(resource mapping not found|unable to recognize).*no matches for kind"),
          new Sign(Obstacle.NOT_FOUND, "Error from server \\(NotFound\\)"),
          new Sign(Obstacle.OTHER, "Error from server"),
          new Sign(
              Obstacle.NOT_SIGNED_IN,
              "You must be logged in",
              ".*getting credentials: ",
              ".*the server has asked for the client to provide credentials",
              ".*remote error: tls: (expired|bad|unknown) certificate"),
          new Sign(
              Obstacle.UNREACHABLE,
              "The connection to the server .* was refused",
              "Unable to connect to the server",
              ".*(dial tcp|x509: |TLS handshake timeout)"),
          new Sign(
              Obstacle.NO_CONTEXT,
              "Error in configuration",
              "error loading config file",
              "unable to read (certificate-authority|client-cert|client-key)"));

  static KubectlError read(String standardError) {
    String text =
        standardError
            .lines()
            .filter(LOG_LINE.asMatchPredicate().negate())
            .collect(joining("\n"))
            .replace(NEEDLESS_ADVICE, "")
            .strip();
    Obstacle obstacle =
        SIGNS.stream()
            .filter(sign -> sign.pattern().matcher(text).find())
            .map(Sign::obstacle)
            .findFirst()
            .orElse(Obstacle.OTHER);
    return new KubectlError(obstacle, text);
  }

  /** Whether {@code kubectl explain} found the kind, but not the field. */
  boolean tellsOfUnknownField() {
    return UNKNOWN_FIELD.matcher(text).find();
  }

  /** The text as lines to put under a message, or nothing if kubectl was silent. */
  String quoted() {
    return text.isEmpty() ? "" : "\n  kubectl: " + text.replace("\n", "\n           ");
  }
}
