<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>
  <files>
    <file><source>src/main/archive/bin/c55</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
    <file><source>target/c55.jar</source><outputDirectory>lib</outputDirectory></file>
    <file>
      <source>target/completion.bash</source>
      <outputDirectory>share/bash-completion/completions</outputDirectory>
      <destName>c55</destName>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>libc55/**</include>
      </includes>
      <excludes><exclude>**/target/**</exclude></excludes>
    </fileSet>
  </fileSets>
</assembly>
