<Configuration>
  <Appenders>
    <Console name="console">
      <PatternLayout pattern="%msg%n%rootcause{ascii}"/>
    </Console>
  </Appenders>
  <Loggers>
    <Root level="info">
      <AppenderRef ref="console"/>
    </Root>
  </Loggers>
</Configuration>
