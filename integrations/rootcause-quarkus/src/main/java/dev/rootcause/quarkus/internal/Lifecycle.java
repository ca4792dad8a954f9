package dev.rootcause.quarkus.internal;

import dev.rootcause.Hooks;
import dev.rootcause.MdcHook;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.jul.RootcauseJul;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.spi.Settings;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** Keeps the hooks and the log adapter installed from start to stop. A live reload does both. */
@Singleton
public class Lifecycle {
  private static final Pattern CATEGORY =
      Pattern.compile("quarkus\\.log\\.category\\.\"?(.+?)\"?\\.handlers");

  private @Nullable Hooks hooks;
  private @Nullable RootcauseJul adapter;

  public Lifecycle() {}

  void start(@Observes @Priority(1) StartupEvent event, @Any Instance<ReportCreationHook> beans) {
    install(beans);
  }

  void install(Iterable<ReportCreationHook> beans) {
    Settings settings = new QuarkusSettings();
    if (!settings.isOn("rootcause.enabled")) {
      return;
    }
    Hooks.Builder builder =
        Hooks.builder()
            .settings(settings)
            .reportCreationHook(SpanCollector.builder().settings(settings).build());
    if (settings.isOn("rootcause.mdc")) {
      builder.reportCreationHook(MdcHook.create());
    }
    beans.forEach(builder::reportCreationHook);
    hooks = SettingsDoor.installForFramework(builder);
    List<Logger> categories = categoriesWithHandlers();
    try {
      adapter = RootcauseJul.install();
    } finally {
      Reference.reachabilityFence(categories);
    }
  }

  /** The adapter finds only the loggers that somebody holds. */
  private static List<Logger> categoriesWithHandlers() {
    List<Logger> loggers = new ArrayList<>();
    for (String property : ConfigProvider.getConfig().getPropertyNames()) {
      Matcher category = CATEGORY.matcher(property);
      if (category.matches()) {
        loggers.add(Logger.getLogger(category.group(1)));
      }
    }
    return loggers;
  }

  void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) {
    if (hooks != null && adapter != null) {
      adapter.close();
      hooks.close();
    }
  }
}
