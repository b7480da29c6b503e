/** Metrics and traces of a client, through Micrometer. */
@NullMarked
package dev.tacit.micrometer;

import org.jspecify.annotations.NullMarked;
