package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.testing.SharedData;
import dev.dhalloperator.testing.WorkloadFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** dhall-kubernetes as a config pins it, and sources that use it. */
final class Bindings {
  static final String HASH = "263ee915ef545f2d771fdcd5cfa4fbb7f62772a861b5c197f998e5b71219112c";
  static final String PINNED = "missing sha256:" + HASH;

  private Bindings() {}

  static Path folder() {
    return SharedData.root().resolve("data/dhall-kubernetes/1.25");
  }

  /** Puts the bindings in the scratch cache, and gives the file of their entry. */
  static Path seed(Scratch scratch) {
    var _ =
        Dhall.builder()
            .importPolicy(ImportPolicy.standard().withOffline(true))
            .cache(ImportCache.builder().directory(scratch.cache()).build())
            .build()
            .evaluate(folder().resolve("package.dhall") + " sha256:" + HASH);
    return scratch.cache().resolve("1220" + HASH);
  }

  /** The fleet workload's function, taking the bindings from the import given. */
  static String fleet(String bindings) throws IOException {
    return Files.readString(WorkloadFiles.file("fleet"))
        .replaceFirst("\\.\\./data/\\S+\\s+sha256:" + HASH, bindings);
  }

  /** One Deployment, of type {@code k8s.Deployment.Type}, for a {@code k8s} that is in scope. */
  static String deployment(String name) {
    return """
        k8s.Deployment::{
        , metadata = k8s.ObjectMeta::{ name = Some "%s" }
        , spec = Some k8s.DeploymentSpec::{
          , replicas = Some 2
          , selector = k8s.LabelSelector::{ matchLabels = Some (toMap { app = "web" }) }
          , template = k8s.PodTemplateSpec::{
            , metadata = Some k8s.ObjectMeta::{ labels = Some (toMap { app = "web" }) }
            , spec = Some k8s.PodSpec::{
              , containers = [ k8s.Container::{ name = "web", image = Some "web:1" } ]
              }
            }
          }
        }
        """
        .formatted(name);
  }
}
