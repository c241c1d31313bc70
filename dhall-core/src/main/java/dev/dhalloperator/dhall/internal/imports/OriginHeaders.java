package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.Headers;
import dev.dhalloperator.dhall.internal.imports.http.RequestUrls;
import dev.dhalloperator.dhall.internal.imports.location.Locations;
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

  private final Settings settings;
  private final Contents contents;
  private final Resolver resolver;
  private @Nullable Map<String, Headers> byOrigin;
  private @Nullable ImportFailure failure;
  private boolean loading;

  OriginHeaders(Settings settings, Contents contents, Resolver resolver) {
    this.settings = settings;
    this.contents = contents;
    this.resolver = resolver;
  }

  boolean isLoading() {
    return loading;
  }

  /** All the headers of a request. The user's own win over those in the import. */
  Headers forRequest(Remote url, Headers inline) {
    if (loading) {
      throw ImportFailure.invalid(
          "the headers for remote imports cannot come from a remote import");
    }
    Map<String, Headers> configured = byOrigin();
    Headers own =
        configured.isEmpty()
            ? Headers.NONE
            : configured.getOrDefault(RequestUrls.originOf(url).hostAndPort(), Headers.NONE);
    return own.over(inline).over(Headers.fromUserInfo(url));
  }

  private Map<String, Headers> byOrigin() {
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

  private Map<String, Headers> load() {
    EnvironmentValue given = settings.headers();
    if (given == null) {
      given = settings.workspace().variable(VARIABLE.name()).orElse(null);
    }
    if (given != null) {
      if (given.content().isEmpty()) {
        throw ImportFailure.undecided("its headers are not known yet");
      }
      return evaluate(VARIABLE, contents.of(VARIABLE, VARIABLE.name(), given));
    }
    if (!settings.rules().isTrusted()) {
      return Map.of();
    }
    ImportTarget file = configurationFile();
    Content content;
    try {
      content = contents.local(file);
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
            ImportTarget.Anchor.ABSOLUTE, Locations.split(base + "/dhall/headers.dhall"))
        : new ImportTarget.Local(
            ImportTarget.Anchor.HOME, List.of(".config", "dhall", "headers.dhall"));
  }

  private Map<String, Headers> evaluate(ImportTarget location, Content content) {
    return HeaderValues.byOrigin(
        resolver.secretCode(
            content.asSecret(),
            Frame.outermost(location, Map.of()),
            "its header configuration, " + content.name() + ",",
            "It must be a " + HeaderValues.MAP_BY_ORIGIN + ", and cannot use remote imports."));
  }
}
