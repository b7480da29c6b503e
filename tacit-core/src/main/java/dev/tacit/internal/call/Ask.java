package dev.tacit.internal.call;

import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.selection.Selection;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * One call's next query, which may share a request with others.
 *
 * @param alone whether it must not, because another's field has cost it data
 * @param notBefore a request that left at or before this position must not answer it
 * @param early hears of the result so far, if it comes in parts
 * @param answer ending it early withdraws the ask
 */
public record Ask(
    Call call,
    Selection selection,
    Observation observation,
    Instant deadline,
    boolean alone,
    long notBefore,
    Consumer<Answer> early,
    CompletableFuture<Answer> answer) {}
