<?xml version="1.0" encoding="UTF-8"?>
<!-- target/mixfit-weka.zip. Weka gives each package a class loader of its own, so the libraries
     go into lib/ as they are. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>weka</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/mixfit.jar</source>
    </file>
    <file>
      <source>LICENSE</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>plugin-descriptor/weka</directory>
      <outputDirectory/>
      <filtered>true</filtered>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.jspecify:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
