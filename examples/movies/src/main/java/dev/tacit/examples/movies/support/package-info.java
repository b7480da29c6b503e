/** What the app and its GraphQL server share. */
@NullMarked
package dev.tacit.examples.movies.support;

import org.jspecify.annotations.NullMarked;
