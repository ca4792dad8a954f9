<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rootcause</groupId>
    <artifactId>rootcause-parent</artifactId>
    <version>0.5.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>rootcause-agent</artifactId>
  <description>A Java agent, and an extension of OpenTelemetry's, that explains every logged exception.</description>

  <properties>
    <!-- The jar has no API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- The demo needs the jar, and stops before the tests. -->
    <agent.phase>package</agent.phase>
    <asm.version>9.11.1</asm.version>
    <extension-api.version>2.31.1-alpha</extension-api.version>
  </properties>

  <dependencies>
    <!-- The optional ones are inside the jar. -->
    <dependency>
      <groupId>dev.rootcause</groupId>
      <artifactId>rootcause-otel</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.rootcause</groupId>
      <artifactId>rootcause-logback</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.rootcause</groupId>
      <artifactId>rootcause-log4j2</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>${asm.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>${asm.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>ch.qos.reload4j</groupId>
      <artifactId>reload4j</artifactId>
      <version>1.2.27</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-sdk</artifactId>
      <version>${opentelemetry.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-sdk-extension-autoconfigure</artifactId>
      <version>${opentelemetry.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-sdk-extension-autoconfigure-spi</artifactId>
      <version>${opentelemetry.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-sdk-extension-declarative-config</artifactId>
      <version>${opentelemetry.version}-alpha</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry</groupId>
      <artifactId>opentelemetry-api-incubator</artifactId>
      <version>${opentelemetry.version}-alpha</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.opentelemetry.javaagent</groupId>
      <artifactId>opentelemetry-javaagent-extension-api</artifactId>
      <version>${extension-api.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>net.bytebuddy</groupId>
          <artifactId>byte-buddy-dep</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>${logback.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>${log4j.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.rootcause</groupId>
      <artifactId>rootcause-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <!-- It warns about the annotations of Log4j, not about this code. -->
                <arg>-Xlint:-classfile</arg>
              </compilerArgs>
            </configuration>
          </execution>
          
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- What the agent opens for itself as it starts. -->
          <argLine>--add-opens java.base/java.lang=ALL-UNNAMED --add-opens java.base/java.util=ALL-UNNAMED --add-opens java.base/java.util.concurrent=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or a second build would shade the shaded jar, and keep its old classes. -->
          <forceCreation>true</forceCreation>
        </configuration>
        <executions>
          <execution>
            <id>default-jar</id>
            <phase>${agent.phase}</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>${agent.phase}</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>dev.rootcause:*</include>
                  <include>org.ow2.asm:*</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/org/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <!-- Compiles the launcher for Java 8, gives lambdas class files, and moves all else under its prefix. -->
            <phase>${agent.phase}</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="jar" value="${project.build.directory}/${project.build.finalName}.jar"/>
                <property name="launch" value="${project.build.directory}/launch"/>
                <delete dir="${launch}"/>
                <mkdir dir="${launch}"/>
                <javac srcdir="${project.build.sourceDirectory}" sourcepath="" includes="**/launch/*.java" excludes="**/package-info.java" destdir="${launch}" classpathref="maven.compile.classpath" release="8" encoding="UTF-8" debug="true" includeantruntime="false">
                  <compilerarg line="-proc:none -Xlint:none"/>
                </javac>
                <move file="${jar}" tofile="${launch}.jar"/>
                <property name="private" value="${project.build.directory}/private"/>
                <delete dir="${private}"/>
                <unzip src="${launch}.jar" dest="${private}">
                  <patternset includes="**/*.class" excludes="**/build/** **/launch/** **/otel/** **/extension/**"/>
                </unzip>
                <java classname="dev.rootcause.agent.internal.build.Lambdas" classpath="${launch}.jar" fork="true" failonerror="true">
                  <arg value="${private}"/>
                </java>
                <!-- Inflating its classes would take a tenth of the agent's start. -->
                <jar destfile="${jar}" compress="false" modificationtime="${project.build.outputTimestamp}" whenmanifestonly="fail">
                  <manifest>
                    <attribute name="Premain-Class" value="dev.rootcause.agent.internal.launch.Launcher"/>
                    <attribute name="Can-Retransform-Classes" value="true"/>
                  </manifest>
                  <fileset dir="${launch}"/>
                  <zipfileset src="${launch}.jar" includes="META-INF/services/*.AgentListener META-INF/LICENSE*"/>
                  <zipfileset src="${launch}.jar" prefix="META-INF/rootcause" includes="META-INF/*/**" excludes="**/*.AgentListener"/>
                  <!-- For the extension's class loader. -->
                  <zipfileset src="${launch}.jar" prefix="META-INF/rootcause" includes="dev/rootcause/*.class dev/rootcause/internal/** dev/rootcause/render/** dev/rootcause/spi/** **/otel/** **/extension/**"/>
                  <!-- For PrivateLoader. -->
                  <mappedresources>
                    <fileset dir="${private}"/>
                    <globmapper from="*" to="META-INF/rootcause/*data"/>
                  </mappedresources>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>demo</id>
      <properties>
        <agent.phase>compile</agent.phase>
      </properties>
    </profile>
  </profiles>
</project>
