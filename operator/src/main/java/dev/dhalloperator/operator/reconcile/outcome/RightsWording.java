package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.Objects.requireNonNull;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.cluster.Account;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words a lack of rights, with the command that mends it. */
public final class RightsWording {
  private static final Pattern DENIAL =
      Pattern.compile("User \"([^\"]+)\" cannot ([a-z:-]+) resource \"([^\"]+)\"");
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[A-Za-z0-9.:_-]+");

  private RightsWording() {}

  public static Problem missing(Account account) {
    return Problem.passing(
            ReadyReason.Forbidden, "the service account " + account + " does not exist")
        .at("spec.serviceAccountName")
        .withHint(
            "kubectl create serviceaccount %s --namespace=%s"
                .formatted(word(account.name()), word(account.namespace())));
  }

  /** The problem, if RBAC refused the request, rather than admission. */
  static Optional<Problem> of(ApiException refusal) {
    Matcher denial = DENIAL.matcher(refusal.unsafeMessage());
    Address address = refusal.call().address();
    if (!refusal.isForbidden() || address == null || !denial.find()) {
      return Optional.empty();
    }
    Account account = refusal.call().account();
    String verb = denial.group(2);
    if (account == null || !denial.group(1).equals(account.userName())) {
      return Optional.of(
          Problem.passing(
                  ReadyReason.Forbidden,
                  "the operator itself (%s) may not %s %s"
                      .formatted(denial.group(1), verb, denial.group(3)))
              .withHint("Its Helm chart grants this right in the namespaces that it serves."));
    }
    String where =
        address.namespace().isEmpty() ? "in the cluster" : "in namespace " + address.namespace();
    return Optional.of(
        Problem.passing(
                ReadyReason.Forbidden,
                "the service account %s (%s) may not %s %s %s"
                    .formatted(
                        account, account.userName(), verb, address.type().resourceName(), where))
            .withHint(grant(account, address, "apply", "--verb=get,create,patch,delete")));
  }

  /** The same for an object that is only read, and so needs only that one right. */
  public static Optional<Problem> ofRead(ApiException refusal, Account account, Address address) {
    String rule = "--verb=get --resource-name=" + word(address.name());
    return of(refusal)
        .map(
            problem ->
                refusal.unsafeMessage().contains("cannot get")
                    ? problem.withHint(grant(account, address, "read-" + address.name(), rule))
                    : problem);
  }

  /**
   * Kubernetes lets an account grant only what it holds, unless it has one of two special verbs.
   */
  static Problem ofEscalation(ApiException refusal, ObjectId role, String detail) {
    Account account = requireNonNull(refusal.call().account());
    ObjectId refused = requireNonNull(refusal.call().address()).id();
    String verb = refused.equals(role) ? "escalate" : "bind";
    String resource = role.kind().toLowerCase(Locale.ROOT) + "s." + role.group();
    String rule = "--verb=%s --resource-name=%s".formatted(verb, word(role.name()));
    return Problem.passing(
            ReadyReason.Forbidden,
            "%s would be a privilege escalation: the service account %s needs every right that it"
                    .formatted(refused, account)
                + " grants, or the verb %s on %s, with which it can give itself %s. The server says: %s"
                    .formatted(
                        verb, role, refused.equals(role) ? "any right" : "those rights", detail))
        .withHint(grant(account, refused.namespace(), resource, verb + "-" + role.name(), rule));
  }

  private static String grant(Account account, Address address, String purpose, String rule) {
    return grant(account, address.namespace(), address.type().resourceName(), purpose, rule);
  }

  private static String grant(
      Account account, String namespace, String resource, String purpose, String rule) {
    String role = namespace.isEmpty() ? "clusterrole" : "role";
    String scope = namespace.isEmpty() ? "" : " --namespace=" + word(namespace);
    String name = word(String.join("-", account.namespace(), account.name(), purpose, resource));
    String subject = word(account.namespace() + ":" + account.name());
    return "kubectl create %s %s%s %s --resource=%s"
            .formatted(role, name, scope, rule, word(resource))
        + " && kubectl create %sbinding %s%s --%s=%s --serviceaccount=%s"
            .formatted(role, name, scope, role, name, subject);
  }

  /** An administrator will paste the command, and a tenant chose the names in it. */
  private static String word(String text) {
    return NEEDS_NO_QUOTES.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
