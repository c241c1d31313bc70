package dev.dhalloperator.cli.status;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.Resource;
import java.util.List;

/** What is known of a config at one moment: its status, and the health of its objects. */
public final class StatusView {
  /** A config that was created just now has no status, though its operator is well. */
  private static final String FIRST_REPORT = "10s";

  private final LiveConfig config;
  private final List<ObjectState> objects;

  private StatusView(LiveConfig config, List<ObjectState> objects) {
    this.config = config;
    this.objects = objects;
  }

  public static StatusView read(Cluster cluster, String name) {
    LiveConfig found = LiveConfig.get(cluster, name);
    Cluster briefly = cluster.atMost(FIRST_REPORT);
    LiveConfig config =
        found
            .await(briefly, later -> later.ready().isPresent())
            .orElseThrow(() -> briefly.noOperator(Resource.CONFIG, name));
    return new StatusView(config, Absences.explain(config, InventorySurvey.of(cluster, config)));
  }

  public String text(boolean colored) {
    return StatusText.of(config, objects, new Palette(colored));
  }

  public String json() {
    return StatusJson.of(config, objects);
  }
}
