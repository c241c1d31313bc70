package dev.dhalloperator.dhall.internal.imports.failure;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure.Kind;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.location.PercentEncoding;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import dev.dhalloperator.net.HttpProxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The wording of the import failures that take more than a line. */
public final class ImportMessages {
  private static final int LONGEST_LOCATION = 240;

  private ImportMessages() {}

  /** {@code actual} is null when it is the hash of a secret, which could be guessed from it. */
  public static ImportFailure hashMismatch(
      Expr.Import written, ImportTarget location, ImportTarget parent, @Nullable String actual) {
    return ImportFailure.of(
        Kind.FINAL,
        Diagnostic.of(Reason.HASH_MISMATCH, "its content does not match its pin")
            .withExpected("sha256:" + written.hash())
            .withFound(
                actual == null
                    ? "another hash, not shown since it is a secret's"
                    : "sha256:" + actual)
            .withHint(howToPin(written, location, parent)));
  }

  private static String howToPin(Expr.Import written, ImportTarget location, ImportTarget parent) {
    if (parent instanceof Remote) {
      return "The pin is in a remote file. Use another version of that package, or tell its authors.";
    }
    String intro = "If you trust the new content, ";
    if (parent instanceof Local file && !file.components().getLast().isEmpty()) {
      return intro
          + "pin it again with: dhallctl freeze "
          + (location instanceof Remote ? "" : "--all ")
          + shellWord(ImportLocations.path(file));
    }
    return intro + "put its hash in the pin. To pin it again: " + freezeCommand(written, location);
  }

  public static ImportFailure unpinned(Expr.Import written, ImportTarget location) {
    return ImportFailure.refused("a remote import must be pinned with sha256")
        .withHint("This prints it with its pin: " + freezeCommand(written, location));
  }

  private static String freezeCommand(Expr.Import written, ImportTarget location) {
    String mode =
        switch (written.mode()) {
          case CODE, LOCATION -> "";
          case TEXT -> " as Text";
          case BYTES -> " as Bytes";
        };
    return "echo "
        + shellWord(shortened(ImportLocations.shown(location)) + mode)
        + " | dhallctl freeze"
        + (location instanceof Remote ? "" : " --all");
  }

  public static ImportFailure htmlPage(ImportTarget location) {
    ImportFailure failure = ImportFailure.invalid("it is an HTML page, not Dhall");
    if (!(location instanceof Remote url)) {
      return failure.withHint("Save the raw file, not the web page that shows it.");
    }
    List<String> path = new ArrayList<>(url.path());
    int blob = path.indexOf("blob");
    if (url.authority().equals("github.com") && blob == 2) {
      path.remove(blob);
      return failure.withHint(
          rawFile(new Remote(true, "raw.githubusercontent.com", path, null, null)));
    }
    if (blob > 0 && path.get(blob - 1).equals("-")) {
      path.set(blob, "raw");
      return failure.withHint(rawFile(new Remote(url.https(), url.authority(), path, null, null)));
    }
    return failure.withHint(
        "Link to the raw file. If this is a sign-in page, the host wants a header with a token.");
  }

  private static String rawFile(Remote url) {
    return "That link shows the file in a web page. Import "
        + shortened(ImportLocations.shown(url));
  }

  public static ImportFailure crossOrigin(String parentOrigin) {
    return ImportFailure.invalid(
            "its server does not let files from " + parentOrigin + " import it (CORS)")
        .withHint(
            "The reply needs one Access-Control-Allow-Origin header, of * or "
                + parentOrigin
                + ".");
  }

  /** {@code between} is a proxy that may have answered in the server's place. */
  public static ImportFailure status(int status, Optional<HttpProxy> between) {
    String cause =
        "the server"
            + between.map(proxy -> ", or " + proxy + ",").orElse("")
            + " answered "
            + status;
    return switch (status) {
      // A file can be published later, so even its absence is worth another try.
      case 404, 410 ->
          ImportFailure.absent(cause + ", not found")
              .asRetryable()
              .withHint(
                  "Check the URL. Some hosts also answer so when a private file needs a token.");
      case 401, 403 ->
          ImportFailure.passing(cause + ", access denied")
              .withHint("If the file is private, set a header with a token for its host and port.");
      default -> ImportFailure.passing(cause);
    };
  }

  /** Stands in for any fault inside a secret, since even a variable's name there is the secret. */
  public static Diagnostic withheld(Reason reason, String subject, String hint) {
    String what =
        switch (reason) {
          case PARSE_ERROR -> "does not parse as Dhall";
          case TYPE_ERROR, RENDER_ERROR -> "is not well-typed Dhall";
          case IMPORT_ERROR, IMPORT_REFUSED, HASH_MISMATCH -> "has an import that failed";
          case LIMIT_EXCEEDED -> "passes a limit";
          case UNDECIDED -> "depends on a text that is not known yet";
        };
    return Diagnostic.of(reason, subject + " " + what + "; it is secret, so no more is shown")
        .withHint(hint);
  }

  /** A type error that keeps only its place, since its types may be those of a secret. */
  public static Diagnostic withoutTypes(Diagnostic fault) {
    return inPlaceOf(
        fault,
        Diagnostic.of(
                fault.reason(),
                "the types do not fit here; no more is shown, since a secret is imported as code")
            .withHint(
                "For the whole message, import secrets `as Text`, or try a value that is not secret."));
  }

  /** A fault that would not arise if the tenant's part of the cache held the pin above it. */
  public static Diagnostic undecided(Diagnostic fault) {
    if (fault.reason() == Reason.UNDECIDED) {
      return fault;
    }
    Diagnostic undecided =
        Diagnostic.of(
                Reason.UNDECIDED,
                fault.message()
                    + "\nbut a private cache entry, not visible here, may answer the pin")
            .withHint(fault.hint().orElse(null));
    undecided = fault.expected().map(undecided::withExpected).orElse(undecided);
    undecided = fault.found().map(undecided::withFound).orElse(undecided);
    return inPlaceOf(fault, undecided);
  }

  private static Diagnostic inPlaceOf(Diagnostic fault, Diagnostic replacement) {
    Diagnostic placed = replacement;
    if (fault.place().isPresent()) {
      placed = placed.withPlace(fault.place().get(), fault.excerpt().orElse(null));
    }
    for (Diagnostic.Place importer : fault.importChain()) {
      placed = placed.importedFrom(importer);
    }
    return placed;
  }

  /** A very long location keeps its two ends: the host, and the file. */
  public static String shortened(String location) {
    int half = LONGEST_LOCATION / 2;
    return location.length() <= LONGEST_LOCATION
        ? location
        : location.substring(0, half) + "…" + location.substring(location.length() - half);
  }

  private static String shellWord(String text) {
    boolean plain = PercentEncoding.encode(text, "/:").equals(text) && !text.startsWith("~");
    return plain ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
