/**
 * How a request leaves this machine: URLs, address ranges, proxies, certificate authorities, and
 * the pauses that servers ask for. Imports and the operator's sources share it. It is not public
 * API.
 *
 * <p>It depends on no other package of this project.
 */
@NullMarked
package dev.dhalloperator.net;

import org.jspecify.annotations.NullMarked;
