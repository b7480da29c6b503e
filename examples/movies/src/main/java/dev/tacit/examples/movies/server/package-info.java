/** Stands in for Hasura: graphql-java on an H2 database in memory. */
@NullMarked
package dev.tacit.examples.movies.server;

import org.jspecify.annotations.NullMarked;
