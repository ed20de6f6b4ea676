<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.c55</groupId>
    <artifactId>c55-vectors-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>c55-io</artifactId>
  <description>Text, YAML and whole-or-nothing output, which every file format shares</description>

  <dependencies>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-regmap</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
  </dependencies>
</project>
