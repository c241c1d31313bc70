package dev.dhalloperator.operator.install;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.admission.WebhookSettings;
import dev.dhalloperator.operator.render.CacheSettings;
import dev.dhalloperator.operator.render.ImportSettings;
import dev.dhalloperator.operator.render.LimitSettings;
import dev.dhalloperator.operator.render.NetworkSettings;
import dev.dhalloperator.operator.runtime.RuntimeSettings;
import dev.dhalloperator.testing.Checkout;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A misspelt variable is ignored without a word, so the manual and the chart must be exact. */
class SettingsManualTest {
  private static final Map<String, Method> SETTINGS =
      Stream.of(
              RuntimeSettings.class,
              WebhookSettings.class,
              CacheSettings.class,
              ImportSettings.class,
              NetworkSettings.class,
              LimitSettings.class)
          .flatMap(group -> Stream.of(group.getDeclaredMethods()))
          .filter(method -> !method.isDefault() && !method.isSynthetic())
          .collect(Collectors.toMap(SettingsManualTest::variableOf, method -> method));

  @Test
  void theManualHasEachSettingWithItsDefaultAndNoOther() throws IOException {
    String manual = Files.readString(Checkout.resolve("docs/settings.md"));

    assertThat(variablesIn(manual)).hasSameElementsAs(SETTINGS.keySet());
    SETTINGS.forEach(
        (variable, method) -> {
          WithDefault value = method.getAnnotation(WithDefault.class);
          if (value != null) {
            String shown = value.value().replace("${user.home}", "~");
            assertThat(manual).contains("| `" + variable + "` | `" + shown + "` |");
          }
        });
  }

  @Test
  void theChartSetsOnlyRealSettings() throws IOException {
    String template = Files.readString(Checkout.resolve("helm/templates/_env.tpl"));

    assertThat(variablesIn(template)).isNotEmpty().isSubsetOf(SETTINGS.keySet());
  }

  private static List<String> variablesIn(String text) {
    return Pattern.compile("DHALL_[A-Z_]+")
        .matcher(text)
        .results()
        .map(found -> found.group())
        .toList();
  }

  private static String variableOf(Method setting) {
    String prefix = setting.getDeclaringClass().getAnnotation(ConfigMapping.class).prefix();
    return (prefix + "." + setting.getName().replaceAll("[A-Z]", ".$0"))
        .replace('.', '_')
        .toUpperCase(Locale.ROOT);
  }
}
