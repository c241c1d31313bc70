package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.http.RequestUrls;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.workspace.VariableSource;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Environment;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The user's headers for each origin. They are read when a request first needs them. */
final class OriginHeaders {
  private static final Environment VARIABLE = new Environment("DHALL_HEADERS");

  private final LoaderSettings settings;
  private final ImportReader reader;
  private final ImportResolver resolver;
  private @Nullable Map<String, RequestHeaders> byOrigin;
  private @Nullable ImportFailure failure;
  private boolean loading;

  OriginHeaders(LoaderSettings settings, ImportReader reader, ImportResolver resolver) {
    this.settings = settings;
    this.reader = reader;
    this.resolver = resolver;
  }

  boolean isLoading() {
    return loading;
  }

  /** All the headers of a request. The user's own win over those in the import. */
  RequestHeaders forRequest(Remote url, RequestHeaders inline) {
    if (loading) {
      throw ImportFailure.invalid(
          "the headers for remote imports cannot come from a remote import");
    }
    Map<String, RequestHeaders> configured = byOrigin();
    RequestHeaders own =
        configured.isEmpty()
            ? RequestHeaders.NONE
            : configured.getOrDefault(RequestUrls.originOf(url).hostAndPort(), RequestHeaders.NONE);
    return own.over(inline).over(RequestHeaders.fromUserInfo(url));
  }

  private Map<String, RequestHeaders> byOrigin() {
    if (failure != null) {
      throw failure;
    }
    if (byOrigin == null) {
      loading = true;
      try {
        byOrigin = load();
      } catch (ImportFailure broken) {
        // Sending no headers, or taking a fallback, would hide a broken configuration.
        failure = broken.asFinal();
        throw failure;
      } finally {
        loading = false;
      }
    }
    return byOrigin;
  }

  private Map<String, RequestHeaders> load() {
    EnvironmentValue given = settings.headers();
    if (given == null) {
      given = settings.workspace().variable(VARIABLE.name()).orElse(null);
    }
    if (given != null) {
      if (given.content().isEmpty()) {
        throw ImportFailure.undecided("its headers are not known yet");
      }
      return evaluate(VARIABLE, reader.of(VARIABLE, VARIABLE.name(), given));
    }
    if (!settings.rules().isTrusted()) {
      return Map.of();
    }
    ImportTarget file = configurationFile();
    ImportedBytes content;
    try {
      content = reader.local(file);
    } catch (ImportFailure unread) {
      // A workspace that has no home directory refuses the path.
      if (unread.kind() == ImportFailure.Kind.ABSENT || unread.reason() == Reason.IMPORT_REFUSED) {
        return Map.of();
      }
      throw unread;
    }
    return evaluate(file, content);
  }

  private ImportTarget configurationFile() {
    VariableSource variables = settings.workspace()::variable;
    String base = variables.directory("XDG_CONFIG_HOME");
    return base != null && base.startsWith("/")
        ? new ImportTarget.Local(
            ImportTarget.Anchor.ABSOLUTE, ImportLocations.split(base + "/dhall/headers.dhall"))
        : new ImportTarget.Local(
            ImportTarget.Anchor.HOME, List.of(".config", "dhall", "headers.dhall"));
  }

  private Map<String, RequestHeaders> evaluate(ImportTarget location, ImportedBytes content) {
    return HeaderValues.byOrigin(
        resolver.secretCode(
            content.asSecret(),
            ImportFrame.outermost(location, Map.of()),
            "its header configuration, " + content.name() + ",",
            "It must be a " + HeaderValues.MAP_BY_ORIGIN + ", and cannot use remote imports."));
  }
}
