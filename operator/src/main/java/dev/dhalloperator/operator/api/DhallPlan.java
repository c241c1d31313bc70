package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Version;

/** A question to the operator: what would this change to a config do? */
@Group(DhallConfig.GROUP)
@Version(DhallConfig.VERSION)
@JsonClassDescription(
    "Asks what a DhallConfig would change in the cluster. The operator renders it, has the API"
        + " server try its objects, answers once in status, and changes nothing.")
@JsonIgnoreProperties(ignoreUnknown = true)
public final class DhallPlan extends CustomResource<DhallPlanSpec, DhallPlanStatus>
    implements Namespaced {
  private static final long serialVersionUID = 1L;
}
