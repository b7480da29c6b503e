package dev.tacit.internal.transport;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.spi.Interceptor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A GraphQL result that was read to its end. It has data, errors or both.
 *
 * @param data null if the result's {@code data} was null or absent
 * @param executed whether the result had a {@code data} member, even a null one
 */
public record Reply<T>(
    @Nullable T data,
    boolean executed,
    List<GraphQlError> errors,
    JsonData extensions,
    int status,
    Map<String, List<String>> headers,
    long bytes)
    implements Interceptor.Outcome {}
