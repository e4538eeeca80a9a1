<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes the client class path of one Hadoop version; each module does so for another. It does not
     inherit from modac's pom, whose versions of Avro and other libraries would replace Hadoop's. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.modac</groupId>
  <artifactId>hadoop-class-path</artifactId>
  <version>3.4.3</version>
  <packaging>pom</packaging>

  <modules>
    <module>3.3</module>
    <module>3.5</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-reload4j</artifactId>
      <version>1.7.36</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/hadoop.classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Lets mvn spotless:apply pass through these modules, which have no source. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>2.44.5</version>
      </plugin>
    </plugins>
  </build>
</project>
