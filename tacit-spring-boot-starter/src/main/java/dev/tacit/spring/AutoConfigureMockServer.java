package dev.tacit.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Points a client of a Spring test at a {@code MockServer}, which becomes a bean whose qualifier is
 * the client's name. The client then uses no store and no authorization server. Mocks and caches
 * are reset after each test. It needs {@code tacit-testing}.
 */
@Documented
@Inherited
@Repeatable(AutoConfigureMockServer.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface AutoConfigureMockServer {
  /** The schema's file or folder, from the working directory. */
  String schema() default "src/main/graphql/schema.graphql";

  /** A key of {@code tacit.clients}, or {@code default} for the client under {@code tacit}. */
  String client() default "default";

  /** The seed of the generated data. */
  long seed() default 0;

  /** Holds the annotations of a test that mocks several APIs. */
  @Documented
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface List {
    AutoConfigureMockServer[] value();
  }
}
