package dev.dhalloperator.operator.source.git;

import dev.dhalloperator.net.Urls;

/** A repository, and the credentials that it is read with. */
record Access(GitUrl url, GitCredentials credentials) {
  /** Whoever can push chooses a submodule's URL, so credentials stay with their own origin. */
  Access to(GitUrl other) {
    boolean sameOrigin = Urls.origin(other.origin()).equals(Urls.origin(url.origin()));
    return new Access(other, sameOrigin ? credentials : credentials.anonymous());
  }
}
