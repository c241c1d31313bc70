package dev.dhalloperator.operator.source.git.protocol;

import java.io.IOException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A ref on a server.
 *
 * @param target its name, or for a symbolic ref the name that it stands for
 * @param object a commit or an annotated tag
 * @param commit the commit itself, looking through a tag
 */
public record RemoteRef(String name, String target, ObjectId object, ObjectId commit) {
  /** Reads a hash that a server sent. */
  static ObjectId id(String text) throws IOException {
    if (!ObjectId.isId(text)) {
      throw new IOException("the server's list of refs is malformed");
    }
    return ObjectId.fromString(text);
  }

  boolean isBranchOrTag() {
    return name.startsWith(Constants.R_HEADS) || name.startsWith(Constants.R_TAGS);
  }
}
