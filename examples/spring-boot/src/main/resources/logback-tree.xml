<configuration>
  <conversionRule conversionWord="rootcause" class="dev.rootcause.logback.RootcauseConverter"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %msg%n%rootcause</pattern>
    </encoder>
  </appender>
  <root level="info">
    <appender-ref ref="console"/>
  </root>
</configuration>
