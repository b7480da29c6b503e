/** One cache for all copies of a service. Start at {@link dev.tacit.redis.RedisStore}. */
@NullMarked
package dev.tacit.redis;

import org.jspecify.annotations.NullMarked;
