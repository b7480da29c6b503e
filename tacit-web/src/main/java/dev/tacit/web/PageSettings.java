package dev.tacit.web;

import java.time.Duration;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a {@link Pages.Builder} has collected. */
record PageSettings(
    String path,
    Function<? super Exchange, @Nullable String> user,
    Predicate<? super Exchange> blocking,
    @Nullable Function<? super RuntimeException, ? extends Html> errorView,
    int maxPages,
    int maxBoundaries,
    Duration openTimeout,
    Duration reconnectTimeout,
    Duration heartbeat,
    Duration writeTimeout) {}
