/** A cache that survives a restart. Start at {@link dev.tacit.sqlite.SqliteStore}. */
@NullMarked
package dev.tacit.sqlite;

import org.jspecify.annotations.NullMarked;
