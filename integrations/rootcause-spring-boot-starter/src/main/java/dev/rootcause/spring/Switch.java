package dev.rootcause.spring;

import java.util.List;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** A condition on one of our switches, which take {@code off} as well as {@code false}. */
abstract class Switch implements Condition {
  private final String property;

  private Switch(String property) {
    this.property = property;
  }

  @Override
  public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
    return new SpringSettings(context.getEnvironment()).isOn(property);
  }

  static final class Enabled extends Switch {
    Enabled() {
      super("rootcause.enabled");
    }
  }

  static final class Mdc extends Switch {
    Mdc() {
      super("rootcause.mdc");
    }
  }

  static final class Processor extends Switch {
    Processor() {
      super("rootcause.processor");
    }
  }

  static final class Sampling extends Switch {
    Sampling() {
      super("rootcause.sampler");
    }
  }

  /** This one is off unless it is set. */
  static final class ExportFailures implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      return new SpringSettings(context.getEnvironment())
          .words("rootcause.export-failures", List.of("on", "off"))
          .contains("on");
    }
  }
}
