/**
 * Reads applied objects, and has {@code manifests.health} judge them. Depends on {@code cluster}.
 */
@NullMarked
package dev.dhalloperator.operator.health;

import org.jspecify.annotations.NullMarked;
