package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Workspace;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.util.Optional;

/** Shows an evaluation the request's tree and environment, and nothing of this machine. */
record RequestWorkspace(RenderRequest request) implements Workspace {
  @Override
  public Optional<InputStream> open(String path) throws AccessDeniedException {
    if (!path.startsWith(".")) {
      throw new AccessDeniedException(
          path, null, "a config can import only files of its own source tree, by relative paths");
    }
    return request.tree().read(request.directory() + "/" + path).map(ByteArrayInputStream::new);
  }

  @Override
  public Optional<String> hintForMissing(String path) {
    return request.tree().hintForMissing();
  }

  @Override
  public Optional<String> snapshotAt(String folder) {
    return request.tree().snapshotAt(request.directory() + "/" + folder);
  }

  @Override
  public Optional<EnvironmentValue> variable(String name) {
    return Optional.ofNullable(request.environment().get(name));
  }
}
