package dev.dhalloperator.operator.source.git.objects;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectDatabase;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;

/** The database that JGit's pack parser insists on. Our packs are whole, so it is never read. */
final class NoObjects extends ObjectDatabase {
  @Override
  public ObjectInserter newInserter() {
    return new ObjectInserter.Formatter();
  }

  @Override
  public ObjectReader newReader() {
    return new Reader();
  }

  @Override
  public long getApproximateObjectCount() {
    return 0;
  }

  @Override
  public void close() {}

  private static final class Reader extends ObjectReader {
    @Override
    public ObjectReader newReader() {
      return this;
    }

    @Override
    public Collection<ObjectId> resolve(AbbreviatedObjectId id) {
      return List.of();
    }

    @Override
    public ObjectLoader open(AnyObjectId id, int type) throws MissingObjectException {
      throw new MissingObjectException(id.copy(), "object");
    }

    @Override
    public Set<ObjectId> getShallowCommits() {
      return Set.of();
    }

    @Override
    public void close() {}
  }
}
