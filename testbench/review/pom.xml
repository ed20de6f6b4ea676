<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.c55</groupId>
    <artifactId>c55-testbench-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>c55-review</artifactId>
  <description>The review of a patch series, and the fuzzer</description>

  <dependencies>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-linux</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>apache-mime4j-dom</artifactId>
      <version>0.8.15</version>
    </dependency>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../../examples/bugs</directory>
        <targetPath>c55/review/bugs</targetPath>
        <includes>
          <include>bugs.yaml</include>
          <include>*.calls</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
