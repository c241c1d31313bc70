package dev.dhalloperator.operator.source.git.protocol;

import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A request for objects and all that they lead to.
 *
 * @param depth how many commits to follow from each, or {@link #ALL_HISTORY}
 */
public record PackRequest(List<ObjectId> wanted, int depth, Filter filter) {
  public static final int ALL_HISTORY = 0;

  /** What the server is to leave out, unless it is wanted by name. */
  public enum Filter {
    NOTHING(""),
    LARGE_FILES("blob:limit=65536"),
    FILES("blob:none"),
    FILES_AND_FOLDERS("tree:0");

    final String spec;

    Filter(String spec) {
      this.spec = spec;
    }
  }

  /** A short text that is the same for equal requests. */
  public String digest() {
    return DigestUtils.sha256Hex(toString());
  }
}
