/**
 * Pages that fetch what they show. Write them with {@link Html}, and send them by {@link Pages}.
 */
@NullMarked
package dev.tacit.web;

import org.jspecify.annotations.NullMarked;
