<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>redis-serialization-lens</groupId>
    <artifactId>clients</artifactId>
    <version>1</version>
  </parent>
  <artifactId>redisson-shop</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.redisson</groupId>
      <artifactId>redisson-spring-boot-starter</artifactId>
      <version>3.52.0</version>
    </dependency>
  </dependencies>
</project>
