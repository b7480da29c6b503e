/**
 * What programs use: the client, its options, its values and its failures. Start at {@link
 * dev.tacit.Tacit}.
 *
 * <p>Nothing is null, or may be, unless it is marked {@code @Nullable}. Of the interfaces here,
 * programs implement only {@link dev.tacit.ScalarCodec}. The others may gain methods.
 */
@NullMarked
package dev.tacit;

import org.jspecify.annotations.NullMarked;
