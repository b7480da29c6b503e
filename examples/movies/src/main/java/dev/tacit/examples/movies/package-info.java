/** A web app for a collection of movies. Start at {@link dev.tacit.examples.movies.Catalog}. */
@NullMarked
package dev.tacit.examples.movies;

import org.jspecify.annotations.NullMarked;
