package dev.dhalloperator.dhall.internal.eval;

/** A value, or the means to compute it once, when it is first needed. */
public sealed interface Lazy extends Work permits Value, Thunk {}
