/**
 * The {@code DhallConfig} and {@code DhallPlan} resources, from which the CRDs are generated.
 * Absent fields take their defaults on construction. {@code DhallConfig.toModel} gives the part
 * that decides its objects. Depends on no other package of the operator.
 */
@NullMarked
package dev.dhalloperator.operator.api;

import org.jspecify.annotations.NullMarked;
