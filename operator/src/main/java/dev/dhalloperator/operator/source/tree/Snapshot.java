package dev.dhalloperator.operator.source.tree;

import dev.dhalloperator.manifests.SourceTree;

/** A whole tree in memory. */
public record Snapshot(SourceTree tree, long weight) implements DownloadCache.Download {}
