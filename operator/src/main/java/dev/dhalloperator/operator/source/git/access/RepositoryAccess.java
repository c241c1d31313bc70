package dev.dhalloperator.operator.source.git.access;

import dev.dhalloperator.net.Urls;

/** A repository, and the credentials that it is read with. */
public record RepositoryAccess(GitUrl url, GitCredentials credentials) {
  /** Whoever can push chooses a submodule's URL, so credentials stay with their own origin. */
  public RepositoryAccess to(GitUrl other) {
    boolean sameOrigin = Urls.origin(other.origin()).equals(Urls.origin(url.origin()));
    return new RepositoryAccess(other, sameOrigin ? credentials : credentials.anonymous());
  }
}
