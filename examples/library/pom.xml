<?xml version="1.0" encoding="UTF-8"?>
<!-- A project that uses evovol as a library. Run "mvn install" in evovol first. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>example</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
  </properties>

  <dependencies>
    <dependency>
      <groupId>evovol</groupId>
      <artifactId>evovol</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>
</project>
