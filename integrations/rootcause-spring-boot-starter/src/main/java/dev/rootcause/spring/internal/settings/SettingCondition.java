package dev.rootcause.spring.internal.settings;

import dev.rootcause.otel.internal.door.SpanDoor;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** A condition on one of our switches, which take {@code off} as well as {@code false}. */
public abstract class SettingCondition implements Condition {
  private final String property;

  private SettingCondition(String property) {
    this.property = property;
  }

  @Override
  public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
    return new SpringSettings(context.getEnvironment()).isOn(property);
  }

  public static final class Enabled extends SettingCondition {
    Enabled() {
      super("rootcause.enabled");
    }
  }

  public static final class Mdc extends SettingCondition {
    Mdc() {
      super("rootcause.mdc");
    }
  }

  public static final class Processor extends SettingCondition {
    Processor() {
      super("rootcause.processor");
    }
  }

  public static final class Sampling extends SettingCondition {
    Sampling() {
      super("rootcause.sampler");
    }
  }

  /** This one is off unless it is set. */
  public static final class ExportFailures implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      return SpanDoor.exportsFailures(new SpringSettings(context.getEnvironment())::get);
    }
  }
}
