<configuration>
  <appender name="text" class="ch.qos.logback.core.FileAppender">
    <file>${log}-text</file>
    <encoder><pattern>%msg%n</pattern></encoder>
  </appender>
  <appender name="queued" class="ch.qos.logback.core.FileAppender">
    <file>${log}-queued</file>
    <encoder class="net.logstash.logback.encoder.LogstashEncoder"/>
  </appender>
  <appender name="async" class="ch.qos.logback.classic.AsyncAppender">
    <appender-ref ref="queued"/>
  </appender>
  <root level="info">
    <appender-ref ref="text"/>
    <appender-ref ref="async"/>
  </root>
</configuration>
