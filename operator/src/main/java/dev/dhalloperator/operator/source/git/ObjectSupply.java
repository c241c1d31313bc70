package dev.dhalloperator.operator.source.git;

import dev.dhalloperator.operator.source.git.access.RepositoryAccess;
import dev.dhalloperator.operator.source.git.objects.GitObjects;
import dev.dhalloperator.operator.source.git.protocol.PackRequest;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import dev.dhalloperator.operator.source.tree.Unfetched;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.ObjectId;

/** Where one render gets Git objects from. */
interface ObjectSupply {
  SourceLimits limits();

  /** Runs a read with what needs no download, or else throws {@link Unfetched}. */
  <T> T withoutWaiting(Supplier<T> read);

  /** A commit, with as many of its folders and files as came with it. */
  GitObjects commit(RepositoryAccess access, ObjectId commit);

  /** Objects that did not come with their commit, if they are within {@code bytes}. */
  GitObjects objects(RepositoryAccess access, ObjectId commit, PackRequest request, long bytes);
}
