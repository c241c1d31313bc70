package dev.dhalloperator.dhall.internal.imports.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The files of a workspace. */
public interface FileSource {
  /** Opens a file, by the contract of {@code Workspace.open}. */
  Optional<InputStream> open(String path) throws IOException;
}
