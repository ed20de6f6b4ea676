<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.c55</groupId>
    <artifactId>c55-testbench-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>c55-testbench</artifactId>
  <description>The rig, scenarios, checker and frame files, as a library</description>

  <dependencies>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-driver-port</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.c55</groupId>
      <artifactId>c55-vectors</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
