package dev.dhalloperator.operator.source.git;

import dev.dhalloperator.operator.source.tree.SourceLimits;
import org.eclipse.jgit.lib.ObjectId;

/** Where one render gets Git objects from. */
interface ObjectSupply {
  SourceLimits limits();

  /** A commit, with as many of its folders and files as came with it. */
  GitObjects commit(Access access, ObjectId commit);

  /** Objects that did not come with their commit, if they are within {@code bytes}. */
  GitObjects objects(Access access, ObjectId commit, PackRequest request, long bytes);
}
