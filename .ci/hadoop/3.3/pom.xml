<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.modac</groupId>
    <artifactId>hadoop-class-path</artifactId>
    <version>3.4.3</version>
  </parent>
  <artifactId>hadoop-class-path-3.3</artifactId>
  <version>3.3.6</version>
  <packaging>pom</packaging>
</project>
