package dev.dhalloperator.operator.source.transfer;

import java.util.function.Supplier;

/** Runs a download for a caller that may want to give up its place while it waits. */
@FunctionalInterface
public interface Waiting {
  <T> T during(Supplier<T> download);
}
