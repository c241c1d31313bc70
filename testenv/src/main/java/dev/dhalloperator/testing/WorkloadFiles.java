package dev.dhalloperator.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The configs in {@code benchmarks/workloads}, which tests and benchmarks evaluate. */
public final class WorkloadFiles {
  private static @Nullable Path copies;

  private WorkloadFiles() {}

  /** The folder in the checkout. Its files can be read, but their imports lead nowhere. */
  public static Path sources() {
    return Checkout.resolve("benchmarks/workloads");
  }

  /**
   * A workload that can be evaluated. Workloads import from {@code ../data}, so this is a copy that
   * has the {@link SharedData public data} there. It lasts as long as the JVM.
   */
  public static synchronized Path file(String name) {
    if (copies == null) {
      copies = copyBeside(SharedData.root().resolve("data"));
    }
    return copies.resolve(name + ".dhall");
  }

  private static Path copyBeside(Path data) {
    var sandbox = new Sandbox();
    return Unchecked.get(
        () -> {
          Files.createSymbolicLink(sandbox.resolve("data"), data);
          Path folder = Files.createDirectory(sandbox.resolve("workloads"));
          try (Stream<Path> files = Files.list(sources())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
              Files.copy(file, folder.resolve(file.getFileName()));
            }
          }
          return folder;
        });
  }
}
