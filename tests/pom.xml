<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lamlang</groupId>
    <artifactId>lam</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lam-tests</artifactId>
  <description>Tests of the whole product, and the benchmark.</description>

  <properties>
    <lam.skipped>slow</lam.skipped>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lamlang</groupId>
      <artifactId>lam-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lamlang</groupId>
      <artifactId>lam-native</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  <dependency>
      <groupId>org.graalvm.sdk</groupId>
      <artifactId>polyglot-tck</artifactId>
      <version>24.2.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.graalvm.truffle</groupId>
      <artifactId>truffle-tck-tests</artifactId>
      <version>24.2.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow -XX:+UseSerialGC -Xms1500m -Xmn768m</argLine>
          <forkCount>2</forkCount>
          <excludedGroups>${lam.skipped}</excludedGroups>
          <dependenciesToScan>
            <dependency>org.graalvm.truffle:truffle-tck-tests</dependency>
          </dependenciesToScan>
          <systemPropertyVariables>
            <tck.language>lam</tck.language>
            <tck.values>lam</tck.values>
            <lam.root>${maven.multiModuleProjectDirectory}</lam.root>
            <polyglot.engine.WarnInterpreterOnly>false</polyglot.engine.WarnInterpreterOnly>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
