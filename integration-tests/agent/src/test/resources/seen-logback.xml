<configuration>
  <conversionRule conversionWord="rootcause" class="dev.rootcause.logback.RootcauseConverter"/>
  <appender name="block" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>-- %msg%n</pattern></encoder>
  </appender>
  <appender name="tree" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>-- tree of %msg%n%rootcause</pattern></encoder>
  </appender>
  <appender name="bare" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>-- bare tree of %msg%n%rootcause{no-values}-- json of %msg%n</pattern></encoder>
  </appender>
  <appender name="json" class="ch.qos.logback.core.ConsoleAppender">
    <encoder class="ch.qos.logback.classic.encoder.JsonEncoder"/>
  </appender>
  <root level="info">
    <appender-ref ref="block"/>
    <appender-ref ref="tree"/>
    <appender-ref ref="bare"/>
    <appender-ref ref="json"/>
  </root>
</configuration>
