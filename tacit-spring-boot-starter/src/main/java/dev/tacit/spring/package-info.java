/** Makes clients from the properties of a Spring Boot application, under {@code tacit}. */
@NullMarked
package dev.tacit.spring;

import org.jspecify.annotations.NullMarked;
