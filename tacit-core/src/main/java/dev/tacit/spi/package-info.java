/**
 * What extensions implement: transports, interceptors, schedulers, stores and observers. Nothing is
 * null, or may be, unless it is marked {@code @Nullable}.
 */
@NullMarked
package dev.tacit.spi;

import org.jspecify.annotations.NullMarked;
