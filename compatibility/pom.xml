<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tacit</groupId>
    <artifactId>tacit-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>compatibility</artifactId>
  <name>Tacit compatibility tests</name>
  <description>Holds the public API, generated code and the order of the packages in place.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tacit</groupId>
      <artifactId>tacit-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId>
      <artifactId>tacit-codegen</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>

    <!-- Only so that they are built first: the tests read their class files. -->
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-cli</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-devtools</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-javafx</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-maven-plugin</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-micrometer</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-rest</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-spring-boot-starter</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-store-redis</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-store-sqlite</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-testing</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId> <artifactId>tacit-web</artifactId> <version>${project.version}</version>
      <type>pom</type> <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId> <artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
</project>
