<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>3.5.16</version>
    <relativePath/>
  </parent>
  <groupId>redis-serialization-lens</groupId>
  <artifactId>clients</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>One small application for each client library. clients.test.ts runs them.</description>

  <modules>
    <module>repository</module>
    <module>jedis</module>
    <module>lettuce</module>
    <module>connection</module>
    <module>redisson</module>
    <module>session</module>
    <module>jetcache</module>
    <module>shiro</module>
    <module>sa-token</module>
    <module>vertx</module>
  </modules>
</project>
