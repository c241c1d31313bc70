package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.sops.DecryptionFaults;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.ApplyException;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Turns whatever ended a pass into its outcome. */
public final class FailureWording {
  private static final Logger LOG = Logger.getLogger(FailureWording.class);
  private static final int MOST_DIAGNOSTICS = 5;

  private FailureWording() {}

  public static Outcome outcomeOf(Throwable failure, ConfigKey config, Redactor redactor) {
    var wording = new ObjectFaultWording(ReadyReason.ApplyFailed, redactor);
    return switch (failure) {
      case Failure worded -> worded.outcome();
      case DhallException e -> outcomeOf(e);
      case ApplyException e -> wording.outcomeOf(e.faults());
      case ApiException e -> wording.of(e).outcome();
      case SourceException e -> problemOf(e).outcome();
      case OutOfMemoryError _ ->
          Problem.passing(ReadyReason.LimitExceeded, "the operator ran out of memory (limit: heap)")
              .withHint("Give the operator a larger heap, or split the config.")
              .outcome();
      default -> unexpected(failure, config).outcome();
    };
  }

  private static Problem problemOf(SourceException failure) {
    String message = String.valueOf(failure.getMessage());
    Problem problem =
        failure.isLimitExceeded()
            ? Problem.lasting(ReadyReason.LimitExceeded, message)
            : Problem.passing(ReadyReason.SourceError, message);
    return problem.withHint(failure.hint().orElse(null));
  }

  private static Outcome outcomeOf(DhallException failure) {
    List<Diagnostic> shown = failure.diagnostics().stream().limit(MOST_DIAGNOSTICS).toList();
    return new Outcome(
        reasonOf(shown.getFirst()),
        failure.retryable() ? Outcome.Progress.RETRYING : Outcome.Progress.STALLED,
        shown.stream().map(Diagnostic::render).collect(joining("\n\n")),
        shown.stream().map(each -> StatusText.diagnostic(reasonOf(each), each)).toList(),
        Optional.empty(),
        List.of());
  }

  private static ReadyReason reasonOf(Diagnostic fault) {
    if (DecryptionFaults.isOne(fault)) {
      return ReadyReason.DecryptionError;
    }
    return switch (fault.reason()) {
      case PARSE_ERROR -> ReadyReason.ParseError;
      case IMPORT_ERROR -> ReadyReason.ImportError;
      case HASH_MISMATCH -> ReadyReason.HashMismatch;
      case IMPORT_REFUSED -> ReadyReason.ImportRefused;
      case TYPE_ERROR -> ReadyReason.TypeError;
      case RENDER_ERROR, UNDECIDED -> ReadyReason.RenderError;
      case LIMIT_EXCEEDED -> ReadyReason.LimitExceeded;
    };
  }

  private static Problem unexpected(Throwable failure, ConfigKey config) {
    logBug(failure, config);
    String name = failure.getClass().getName();
    return Problem.passing(ReadyReason.ApplyFailed, "the operator failed unexpectedly: " + name)
        .withHint("This is a bug. The operator's log has the stack trace.");
  }

  /** Its message could quote anything, so only its class and stack are logged. */
  public static void logBug(Throwable failure, ConfigKey config) {
    var withoutMessage = new IllegalStateException(failure.getClass().getName());
    withoutMessage.setStackTrace(failure.getStackTrace());
    LOG.errorf(withoutMessage, "%s: unexpected failure", config);
  }
}
