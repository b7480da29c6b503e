/** A local page that shows what clients do. Start at {@link dev.tacit.devtools.Devtools}. */
@NullMarked
package dev.tacit.devtools;

import org.jspecify.annotations.NullMarked;
