<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.modac</groupId>
    <artifactId>modac</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>modac-formula</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.modac</groupId>
      <artifactId>modac-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.modac</groupId>
      <artifactId>modac-table</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>test-jar</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Other modules resolve this jar even when tests are skipped. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
