<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rootcause</groupId>
    <artifactId>rootcause-parent</artifactId>
    <version>0.5.0</version>
  </parent>

  <artifactId>rootcause-integration-tests</artifactId>
  <description>The library inside other projects' builds. Not published.</description>

  <packaging>pom</packaging>

  <modules>
    <module>boot3-micrometer</module>
    <module>boot4-otel-starter</module>
    <module>boot3-otel-starter</module>
    <module>agent</module>
    <module>loggers</module>
    <module>story</module>
    <module>consumer</module>
    <module>values</module>
    <module>architecture</module>
  </modules>

  <properties>
    <!-- The tests mostly compile and start other JVMs, which the optimizing compiler would slow down. -->
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rootcause</groupId>
      <artifactId>rootcause-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
