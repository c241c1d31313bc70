package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.patch.Merge;
import dev.dhalloperator.manifests.yaml.YamlText;

/** What a rendered object was made from: enough to find, after a fault, who wrote a part of it. */
public sealed interface ObjectSource {
  /** Where the part at a path of the object is written. */
  Written at(ValuePath part);

  /** One spot in what the user wrote. */
  sealed interface Written extends ObjectSource {}

  /** At a path of the Dhall value. */
  record InDhall(ValuePath path) implements Written {
    @Override
    public Written at(ValuePath part) {
      return new InDhall(path.then(part));
    }
  }

  /**
   * At a path of a document in a {@code Manifests} record's text.
   *
   * @param textPath where the text is in the Dhall value
   * @param document counted from 0, without the empty ones
   */
  record InYaml(YamlText text, ValuePath textPath, int document, ValuePath path)
      implements Written {
    @Override
    public Written at(ValuePath part) {
      return new InYaml(text, textPath, document, path.then(part));
    }
  }

  /** By merging a patch into an object. */
  record Patched(ObjectSource original, ObjectSource patch, Merge merge) implements ObjectSource {
    @Override
    public Written at(ValuePath part) {
      ObjectSource source = this;
      ValuePath path = part;
      // A loop, since an object may have any number of patches.
      while (source instanceof Patched patched) {
        Merge.Author author = patched.merge.authorOf(path);
        source = author.isPatch() ? patched.patch : patched.original;
        path = author.path();
      }
      return source.at(path);
    }
  }
}
