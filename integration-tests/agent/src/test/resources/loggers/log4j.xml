<Configuration>
  <Appenders>
    <File name="text" fileName="${sys:log}-text"><PatternLayout pattern="%msg%n%ex"/></File>
    <File name="json" fileName="${sys:log}-json"><JsonTemplateLayout/></File>
    <File name="queued" fileName="${sys:log}-queued"><PatternLayout pattern="%msg%n"/></File>
    <Async name="async"><AppenderRef ref="queued"/></Async>
  </Appenders>
  <Loggers>
    <Logger name="shop" level="info"><AppenderRef ref="text"/><AppenderRef ref="async"/></Logger>
    <AsyncRoot level="info"><AppenderRef ref="json"/></AsyncRoot>
  </Loggers>
</Configuration>
