/** A REST service in front of the bookstore's GraphQL API. */
@NullMarked
package dev.tacit.examples.spring;

import org.jspecify.annotations.NullMarked;
