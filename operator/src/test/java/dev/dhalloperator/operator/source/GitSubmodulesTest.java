package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.ROOMY;
import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.limits;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.FolderServer;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.TestRepository;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitSubmodulesTest extends GitServerFixture {
  private TestRepository library;
  private String pinned;

  @BeforeEach
  void createLibrary() throws Exception {
    library = new TestRepository(root.resolve("library"));
    pinned = library.write("package.dhall", "pinned").commit();
    library.write("package.dhall", "newer").commit();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mountsNestedSubmodulesAtTheirPinnedCommits(boolean version2) throws Exception {
    backend.speaksVersion2 = version2;
    var middle = new TestRepository(root.resolve("middle"));
    var middleCommit = middle.submodule("inner", server + "/library", pinned).commit();
    repository.submodule("vendor/middle", "../middle", middleCommit);
    repository.link("k8s", "vendor/middle/inner").commit();

    var fetched = git(sources, url, MAIN);

    assertThat(text(fetched, "vendor/middle/inner/package.dhall")).isEqualTo("pinned");
    assertThat(text(fetched, "k8s/package.dhall")).isEqualTo("pinned");
    assertThat(text(fetched, "app.dhall")).isEqualTo("1");
  }

  @Test
  void aNewCommitDoesNotFetchAnUnchangedSubmodule() throws Exception {
    repository.submodule("library", "../library", pinned).commit();
    text(git(sources, url, MAIN), "library/package.dhall");
    repository.write("app.dhall", "2").commit();
    backend.requests.clear();

    assertThat(text(git(sources, url, MAIN), "library/package.dhall")).isEqualTo("pinned");
    assertThat(backend.requests).allMatch(request -> request.path().startsWith("/shop/"));
  }

  @Test
  void sendsCredentialsToTheSameOriginOnly() throws Exception {
    backend.requiredAuthorization = "Bearer s3cret";
    try (var elsewhere = new FolderServer()) {
      var other = new GitHttpBackend(root);
      repository.submodule("near", "../library", pinned);
      repository.submodule("far", elsewhere.serve(other) + "/library", pinned).commit();
      var both = allowing(ROOMY, web.origin(), elsewhere.origin());

      var fetched = git(both, url, MAIN, Map.of("bearerToken", "s3cret"));

      assertThat(text(fetched, "near/package.dhall")).isEqualTo("pinned");
      assertThat(text(fetched, "far/package.dhall")).isEqualTo("pinned");
      assertThat(other.requests)
          .isNotEmpty()
          .allMatch(request -> request.authorization().isEmpty());
    }
  }

  @Test
  void checksTheOriginOfASubmodule() throws Exception {
    try (var elsewhere = new FolderServer()) {
      var other = new GitHttpBackend(root);
      repository.submodule("far", elsewhere.serve(other) + "/library", pinned).commit();

      assertThat(faultOf(() -> text(git(sources, url, MAIN), "far/package.dhall")))
          .hasMessageStartingWith("In submodule \"far\": ")
          .hasMessageContaining(elsewhere.origin() + " is not allowed");
      assertThat(other.requests).isEmpty();
    }
  }

  @Test
  void aSubmoduleCannotNameALocalRepository() throws Exception {
    repository.submodule("local", root.resolve("library").toString(), pinned).commit();

    assertThat(faultOf(() -> text(git(sources, url, MAIN), "local/package.dhall")))
        .hasMessage("In submodule \"local\": The Git URL must use https, http or ssh.");
  }

  @Test
  void leavesOutASubmoduleThatIsNotToBeUpdated() throws Exception {
    repository.submodule("theme", "../absent", pinned);
    repository.git("config", "--file", ".gitmodules", "submodule.theme.update", "none");
    repository.commit();

    assertThat(git(sources, url, MAIN).tree().hasDirectory("theme")).isFalse();
  }

  @Test
  void countsSubmodulesTowardsTheLimits() throws Exception {
    var large = library.write("data", noise(1, 6000)).commit();
    repository.submodule("a", "../library", large).submodule("b", "../library", large).commit();

    var fetched = git(allowing(limits(10_000, 100), web.origin()), url, MAIN);

    assertThat(Fetches.read(fetched, "a/data")).contains(noise(1, 6000));
    assertThat(faultOf(() -> text(fetched, "b/data")).isLimitExceeded()).isTrue();
  }

  @Test
  void fetchesASubmoduleOnlyWhenAPathEntersIt() throws Exception {
    repository
        .submodule("theme", "../absent", pinned)
        .submodule("library", "../library", pinned)
        .commit();

    var fetched = git(sources, url, MAIN);

    assertThat(text(fetched, "app.dhall")).isEqualTo("1");
    assertThat(text(fetched, "theme/../app.dhall")).isEqualTo("1");
    assertThat(backend.requests).allMatch(request -> request.path().startsWith("/shop/"));
    assertThat(text(fetched, "library/package.dhall")).isEqualTo("pinned");
    assertThat(faultOf(() -> text(fetched, "theme/any.dhall")))
        .hasMessageStartingWith("In submodule \"theme\": ")
        .hasMessageContaining("404");
  }
}
