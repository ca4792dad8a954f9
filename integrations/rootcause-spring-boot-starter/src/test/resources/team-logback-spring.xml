<configuration>
  <springProperty name="file" source="logging.file.name"/>
  <appender name="file" class="ch.qos.logback.core.FileAppender">
    <file>${file}</file>
    <encoder>
      <pattern>team %level %msg%n</pattern>
    </encoder>
  </appender>
  <appender name="async" class="ch.qos.logback.classic.AsyncAppender">
    <maxFlushTime>0</maxFlushTime>
    <appender-ref ref="file"/>
  </appender>
  <root level="warn">
    <appender-ref ref="async"/>
  </root>
</configuration>
