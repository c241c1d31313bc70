package dev.dhalloperator.operator.source;

import dev.dhalloperator.testing.FolderServer;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a Git server over HTTP, and a repository on it with one commit. */
@Slow
abstract class GitServerFixture {
  @TempDir Path root;

  final FolderServer web = new FolderServer();
  final Sources sources = Fetches.allowing(Fetches.ROOMY, web.origin());
  GitHttpBackend backend;
  TestRepository repository;
  String server;
  String url;
  String firstCommit;

  @BeforeEach
  void serve() throws Exception {
    backend = new GitHttpBackend(root);
    server = web.serve(backend);
    repository = new TestRepository(root.resolve("shop"));
    firstCommit = repository.write("app.dhall", "1").commit();
    url = server + "/shop";
  }

  @AfterEach
  void stop() {
    web.close();
  }
}
