<configuration>
  <conversionRule conversionWord="rootcause" class="dev.rootcause.logback.RootcauseConverter"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%msg%n%rootcause{ascii}</pattern>
    </encoder>
  </appender>
  <root level="info">
    <appender-ref ref="console"/>
  </root>
</configuration>
