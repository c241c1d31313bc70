package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.http.DownloadScheduler;
import dev.dhalloperator.dhall.internal.imports.http.HttpReply;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.http.RequestUrls;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.ReadAllowance;
import dev.dhalloperator.dhall.internal.imports.policy.UrlOrigin;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Environment;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Missing;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads locations for one evaluation. Each is read once, so that all its imports agree. */
final class ImportReader implements AutoCloseable {
  private final LoaderSettings settings;
  private final ReadAllowance allowance;
  private final Map<String, ImportedBytes> read = new HashMap<>();
  private @Nullable DownloadScheduler downloads;

  ImportReader(LoaderSettings settings, ReadAllowance allowance) {
    this.settings = settings;
    this.allowance = allowance;
  }

  /** Reads a location that {@code parent} imports. {@code headers} are all that a request needs. */
  ImportedBytes read(
      ImportTarget parent, ImportTarget location, RequestHeaders headers, @Nullable String pin) {
    return switch (location) {
      case Missing _ ->
          throw ImportFailure.absent("it is never there, and no cache entry stands in for it");
      case Remote url -> received(parent, url, headers, downloads().await(url, headers, pin));
      case Local _, Environment _ -> local(location);
    };
  }

  /** The content of a reply, if {@code parent} may see it. */
  ImportedBytes received(ImportTarget parent, Remote url, RequestHeaders headers, HttpReply reply) {
    if (parent instanceof Remote importer) {
      requireCors(importer, url, reply);
    }
    String key = ImportLocations.text(url) + headers.key();
    ImportedBytes content = read.get(key);
    if (content == null) {
      // A query can be a credential too, as in a signed URL.
      boolean anonymous = headers.isEmpty() && url.query() == null;
      Provenance provenance =
          anonymous
              ? Provenance.PUBLIC
              : headers.areEchoedIn(reply.body()) ? Provenance.SECRET : Provenance.RESTRICTED;
      content =
          new ImportedBytes(
              url, ImportLocations.sourceName(url), reply.body(), provenance, reply.html());
      read.put(key, content);
    }
    return content;
  }

  ImportedBytes local(ImportTarget location) {
    String key = ImportLocations.text(location);
    ImportedBytes content = read.get(key);
    if (content == null) {
      content = location instanceof Local file ? file(file) : variable((Environment) location);
      allowance.countImport();
      read.put(key, content);
    }
    return content;
  }

  ImportedBytes of(ImportTarget location, String name, EnvironmentValue value) {
    byte[] bytes =
        value.content().orElseThrow(() -> ImportFailure.undecided("its content is not known yet"));
    allowance.requireFits(bytes.length);
    return new ImportedBytes(
        location, name, bytes, value.isSecret() ? Provenance.SECRET : Provenance.RESTRICTED, false);
  }

  DownloadScheduler downloads() {
    if (downloads == null) {
      downloads =
          new DownloadScheduler(
              settings.rules(),
              allowance,
              settings.sharedDownloads(),
              settings.keptDownloads(),
              settings.cache().scope(),
              settings.progress());
    }
    return downloads;
  }

  @Override
  public void close() {
    if (downloads != null) {
      downloads.close();
    }
  }

  private ImportedBytes variable(Environment variable) {
    Optional<EnvironmentValue> value = settings.workspace().variable(variable.name());
    if (value.isEmpty()) {
      throw ImportFailure.absent("the variable is not set")
          .withHint("Set it, or give a fallback after `?`.");
    }
    return of(variable, ImportLocations.sourceName(variable), value.get());
  }

  private ImportedBytes file(Local file) {
    try {
      String path = ImportLocations.path(file);
      Optional<InputStream> opened = settings.workspace().open(path);
      if (opened.isEmpty()) {
        throw ImportFailure.absent("there is no such file")
            .withHint(settings.workspace().hintForMissing(path).orElse(null));
      }
      try (InputStream input = opened.get()) {
        byte[] bytes = input.readNBytes((int) allowance.largestImport() + 1);
        allowance.requireFits(bytes.length);
        return new ImportedBytes(
            file, ImportLocations.sourceName(file), bytes, Provenance.RESTRICTED, false);
      }
    } catch (AccessDeniedException denied) {
      throw ImportFailure.refused(
          Objects.requireNonNullElse(denied.getReason(), "access is denied"));
    } catch (IOException failure) {
      String cause =
          failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
      throw ImportFailure.invalid("it cannot be read: " + cause);
    }
  }

  private static void requireCors(Remote parent, Remote child, HttpReply reply) {
    if (parent.https() == child.https() && parent.authority().equals(child.authority())) {
      return;
    }
    UrlOrigin origin = RequestUrls.originOf(parent);
    List<String> allowed = reply.allowedOrigins();
    if (!origin.equals(RequestUrls.originOf(child))
        && !allowed.equals(List.of("*"))
        && !allowed.equals(List.of(origin.toString()))) {
      throw ImportMessages.crossOrigin(origin.toString());
    }
  }
}
