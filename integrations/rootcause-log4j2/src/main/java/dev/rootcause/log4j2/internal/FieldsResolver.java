package dev.rootcause.log4j2.internal;

import java.util.Map;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.config.plugins.PluginFactory;
import org.apache.logging.log4j.layout.template.json.resolver.EventResolver;
import org.apache.logging.log4j.layout.template.json.resolver.EventResolverContext;
import org.apache.logging.log4j.layout.template.json.resolver.EventResolverFactory;
import org.apache.logging.log4j.layout.template.json.resolver.TemplateResolverConfig;
import org.apache.logging.log4j.layout.template.json.resolver.TemplateResolverFactory;
import org.apache.logging.log4j.layout.template.json.util.JsonWriter;

/**
 * The resolver named {@code rootcause}. It writes our fields into the enclosing JSON object, and
 * gives a stack trace before them the block.
 */
@Plugin(name = "RootcauseResolverFactory", category = TemplateResolverFactory.CATEGORY)
@SuppressWarnings("exports")
public final class FieldsResolver implements EventResolverFactory, EventResolver {
  private FieldsResolver() {}

  @PluginFactory
  public static FieldsResolver getInstance() {
    return new FieldsResolver();
  }

  @Override
  public String getName() {
    return "rootcause";
  }

  @Override
  public EventResolver create(EventResolverContext context, TemplateResolverConfig config) {
    Installation.in(context.getConfiguration());
    return this;
  }

  @Override
  public boolean isFlattening() {
    return true;
  }

  @Override
  public boolean isResolvable(LogEvent event) {
    return event.getThrown() != null && !Log4jDoor.fields(event).isEmpty();
  }

  @Override
  public void resolve(LogEvent event, JsonWriter json) {
    resolve(event, json, false);
  }

  @Override
  public void resolve(LogEvent event, JsonWriter json, boolean afterAnother) {
    StringBuilder soFar = json.getStringBuilder();
    soFar.replace(0, soFar.length(), Log4jDoor.of(event).inMembers(soFar.toString()));
    boolean separate = afterAnother;
    for (Map.Entry<String, Object> field : Log4jDoor.fields(event).entrySet()) {
      if (separate) {
        json.writeSeparator();
      }
      json.writeObjectKey(field.getKey());
      json.writeValue(field.getValue());
      separate = true;
    }
  }
}
