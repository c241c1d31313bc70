package dev.dhalloperator.operator.source.git.objects;

import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;

/**
 * Hides the operator's own Git settings from JGit, which would otherwise read them, run {@code git}
 * to find them, and write beside them.
 */
final class NoLocalSettings extends SystemReader.Delegate {
  private NoLocalSettings() {
    super(SystemReader.getInstance());
  }

  static void install() {
    SystemReader.setInstance(new NoLocalSettings());
  }

  @Override
  public StoredConfig getUserConfig() {
    return new Empty();
  }

  @Override
  public StoredConfig getSystemConfig() {
    return new Empty();
  }

  @Override
  public StoredConfig getJGitConfig() {
    return new Empty();
  }

  private static final class Empty extends StoredConfig {
    @Override
    public void load() {}

    @Override
    public void save() {}
  }
}
