<?xml version="1.0" encoding="UTF-8"?>
<!-- target/mixfit-weka.zip. Its jar holds the libraries, relocated: in lib/ they would lose to any
     copy in weka.jar, which a package's class loader asks first. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>weka</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/weka-package/mixfit.jar</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>plugin-descriptor/weka</directory>
      <outputDirectory/>
      <filtered>true</filtered>
    </fileSet>
    <fileSet>
      <directory>${licences}</directory>
      <outputDirectory/>
    </fileSet>
    <!-- The manual and the source, laid out as a checkout, so that it builds and its links hold. -->
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory/>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>checkstyle.xml</include>
        <include>pom.xml</include>
        <include>.mvn/**</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>plugin-descriptor/**</include>
        <include>src/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
