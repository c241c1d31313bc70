package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import java.util.List;

/** Why a dry run cannot vouch for a change. */
public sealed interface Untried {
  /** The server refuses it now, and may not once these objects have been written or deleted. */
  record Awaits(List<ObjectId> siblings) implements Untried {}

  /** The server must ask a webhook that an earlier wave runs, and that does not answer yet. */
  record Unanswered() implements Untried {}

  /** The server has judged it by a definition that the same apply changes. */
  record Redefined(ObjectId definition) implements Untried {}

  /** The server does not show the new object while the old one holds its name. */
  record Replacement() implements Untried {}
}
