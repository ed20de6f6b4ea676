<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.c55</groupId>
    <artifactId>c55</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>c55-spec</artifactId>
  <description>The arithmetic of each block, one pixel at a time</description>

  <dependencies>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-regmap</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
