package dev.tacit.internal.transport;

import dev.tacit.spi.Interceptor;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a caller may add to a query or mutation.
 *
 * @param innermost each attempt passes through these, after the client's interceptors
 * @param waits whether the calling thread is going to wait for the result, and so may do the work
 * @param early gets the result so far, after each part that has more to come
 */
public record Extras<T>(
    List<? extends Interceptor> innermost, boolean waits, @Nullable Consumer<Reply<T>> early) {
  public static <T> Extras<T> none() {
    return new Extras<>(List.of(), false, null);
  }
}
