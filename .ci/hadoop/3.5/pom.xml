<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.modac</groupId>
    <artifactId>hadoop-class-path</artifactId>
    <version>3.4.3</version>
  </parent>
  <artifactId>hadoop-class-path-3.5</artifactId>
  <version>3.5.0</version>
  <packaging>pom</packaging>
</project>
