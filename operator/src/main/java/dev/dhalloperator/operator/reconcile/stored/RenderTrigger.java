package dev.dhalloperator.operator.reconcile.stored;

import dev.dhalloperator.operator.api.DhallConfig;

/** The parts of a config whose change calls for rendering it again. */
public record RenderTrigger(String uid, long generation, String requestedAt) {
  public static final RenderTrigger NEVER = new RenderTrigger("", -1, "");

  public static RenderTrigger of(DhallConfig config) {
    return new RenderTrigger(
        config.getMetadata().getUid(),
        config.getMetadata().getGeneration(),
        config.getMetadata().getAnnotations().getOrDefault(DhallConfig.RECONCILE_AT, ""));
  }
}
