<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose managed versions would otherwise reach whoever imports it. -->
  <groupId>dev.rootcause</groupId>
  <artifactId>rootcause-bom</artifactId>
  <version>0.5.0</version>
  <packaging>pom</packaging>

  <description>The versions of all Rootcause modules.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-otel</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-diagnostics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-logback</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-log4j2</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-jul</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-agent</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-kotlin</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rootcause</groupId>
        <artifactId>rootcause-quarkus</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-deploy-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <!-- So that "mvn spotless:apply" works from the root. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
