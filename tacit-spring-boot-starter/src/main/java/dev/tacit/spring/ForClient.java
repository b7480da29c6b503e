package dev.tacit.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps an {@code Interceptor}, {@code ClientObserver} or {@link TacitCustomizer} bean to some
 * clients. Without it, such a bean serves them all.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ForClient {
  /** Keys of {@code tacit.clients}, or {@code default} for the client under {@code tacit}. */
  String[] value();
}
