package dev.dhalloperator.operator.apply;

import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Discovery;
import dev.dhalloperator.operator.cluster.Survey;

/**
 * All that applying and pruning for one owner need.
 *
 * @param client has the rights of the owner's account, and no others
 */
public record Session(
    Owner owner, ApiClient client, Discovery discovery, Survey survey, ApplyMemory memory) {}
