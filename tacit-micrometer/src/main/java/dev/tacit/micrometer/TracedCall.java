package dev.tacit.micrometer;

import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The span of one call, and those of its attempts. No thread's current span is changed. */
final class TracedCall implements ClientObserver.Call {
  private final Tracer tracer;
  private final Propagator propagator;
  private final String client;
  private final Span call;
  private final AtomicInteger rounds = new AtomicInteger();

  TracedCall(Tracer tracer, Propagator propagator, String client, Span call) {
    this.tracer = tracer;
    this.propagator = propagator;
    this.client = client;
    this.call = call;
  }

  @Override
  public void round(Request request, @Nullable String reason) {
    rounds.incrementAndGet();
    if (reason != null) {
      call.event(reason);
    }
  }

  @Override
  public CompletionStage<Outcome> intercept(Request request, Chain chain) {
    Span attempt =
        tracer
            .spanBuilder()
            .setParent(call.context())
            .kind(Span.Kind.CLIENT)
            .name("graphql " + Labels.of(request.kind()))
            .remoteServiceName(client)
            .tag("graphql.operation.type", Labels.of(request.kind()))
            .start();
    String name = request.operationName();
    if (name != null) {
      attempt.tag("graphql.operation.name", name);
    }
    return chain
        .proceed(withContext(request, attempt))
        .whenComplete(
            (reply, failure) -> {
              attempt.tag("tacit.status", Labels.status(reply, failure));
              finish(attempt, Labels.outcome(reply, failure), failure);
            });
  }

  private Request withContext(Request request, Span span) {
    Map<String, String> headers = new LinkedHashMap<>();
    propagator.inject(span.context(), headers, (carrier, name, value) -> headers.put(name, value));
    Request traced = request;
    for (Map.Entry<String, String> header : headers.entrySet()) {
      traced = traced.withHeader(header.getKey(), header.getValue());
    }
    return traced;
  }

  @Override
  public void end(@Nullable Throwable failure, Supplier<List<String>> unread) {
    call.tag("tacit.rounds", rounds.get());
    finish(call, Labels.outcome(failure), failure);
  }

  private static void finish(Span span, String outcome, @Nullable Throwable failure) {
    span.tag("tacit.outcome", outcome);
    if (failure != null && !outcome.equals("cancelled")) {
      span.error(Labels.cause(failure));
    }
    span.end();
  }
}
