/**
 * Requests to the API server, as the operator or as a tenant's service account: raw JSON calls,
 * discovery and watches. Depends on no other package of the operator.
 */
@NullMarked
package dev.dhalloperator.operator.cluster;

import org.jspecify.annotations.NullMarked;
