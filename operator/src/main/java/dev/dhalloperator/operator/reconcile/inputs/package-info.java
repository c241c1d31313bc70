/**
 * What a pass hands to the applier: the config's account, the objects that it refers to, its
 * rendered and last good objects, and its rules for ignoring and adopting. Of {@code reconcile} it
 * may use {@code outcome} and {@code stored}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile.inputs;

import org.jspecify.annotations.NullMarked;
