<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.modac</groupId>
    <artifactId>modac</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>modac-avro-schemas</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.modac</groupId>
      <artifactId>modac-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <stringType>String</stringType>
              <imports>
                <import>${project.basedir}/src/main/avro/summary.avsc</import>
                <import>${project.basedir}/src/main/avro/fit.avsc</import>
              </imports>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
