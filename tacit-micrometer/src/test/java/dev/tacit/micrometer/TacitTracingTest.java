package dev.tacit.micrometer;

import static io.opentelemetry.api.common.AttributeKey.longKey;
import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Events;
import dev.tacit.Tacit;
import dev.tacit.micrometer.books.Api;
import dev.tacit.micrometer.books.Query;
import dev.tacit.micrometer.books.Subscription;
import dev.tacit.testing.MockServer;
import dev.tacit.testing.MockServerExtension;
import io.micrometer.tracing.ScopedSpan;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.otel.bridge.OtelCurrentTraceContext;
import io.micrometer.tracing.otel.bridge.OtelPropagator;
import io.micrometer.tracing.otel.bridge.OtelTracer;
import io.micrometer.tracing.propagation.Propagator;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TacitTracingTest {
  @RegisterExtension
  static final MockServerExtension MOCKS =
      MockServerExtension.of(MockServer.of(Path.of("src/test/graphql/books.graphql")));

  private final InMemorySpanExporter ended = InMemorySpanExporter.create();
  private Tracer tracer;
  private Tacit<Query> client;

  @BeforeEach
  void connect(MockServer mock) {
    var otel =
        SdkTracerProvider.builder()
            .addSpanProcessor(SimpleSpanProcessor.create(ended))
            .build()
            .get("test");
    tracer = new OtelTracer(otel, new OtelCurrentTraceContext(), event -> {});
    Propagator propagator =
        new OtelPropagator(
            ContextPropagators.create(W3CTraceContextPropagator.getInstance()), otel);
    Tacit.Builder<Query> builder = Tacit.builder(Api.SCHEMA, mock.uri());
    builder.observe(new TacitTracing(tracer, propagator, "books"));
    client = builder.maxAge(Duration.ofHours(1)).build();
  }

  @AfterEach
  void close() {
    client.close();
  }

  private List<SpanData> spans(String name) {
    return ended.getFinishedSpanItems().stream()
        .filter(span -> span.getName().equals(name))
        .toList();
  }

  @Test
  void theCallersTraceReachesTheServerInEveryRoundOfAnAsyncCall(MockServer mock) {
    ScopedSpan page = tracer.startScopedSpan("page");
    var price = client.with(o -> o.name("Price")).resolveAsync(q -> q.book(q.motto()).price());
    page.end();
    price.join();
    client.awaitIdle();

    SpanData call = spans("query Price").get(0);
    List<SpanData> attempts = spans("graphql query");
    assertThat(call.getParentSpanId()).isEqualTo(page.context().spanId());
    assertThat(call.getAttributes().get(longKey("tacit.rounds"))).isEqualTo(2);
    assertThat(call.getEvents())
        .extracting(EventData::getName)
        .containsExactly("The arguments of book were not known until the earlier data had come.");
    assertThat(attempts)
        .hasSize(2)
        .allMatch(span -> span.getKind() == SpanKind.CLIENT)
        .allMatch(span -> span.getParentSpanId().equals(call.getSpanId()));
    for (int i = 0; i < 2; i++) {
      assertThat(mock.requests().get(i).headers().get("traceparent"))
          .startsWith("00-" + page.context().traceId() + "-" + attempts.get(i).getSpanId());
    }
  }

  @Test
  void tracesDoNotSplitTheCache(MockServer mock) {
    client.resolve(Query::motto);
    client.resolve(Query::motto);

    assertThat(mock.requests()).hasSize(1);
    assertThat(spans("query"))
        .extracting(span -> span.getAttributes().get(longKey("tacit.rounds")))
        .containsExactly(1L, 0L);
    assertThat(tracer.currentSpan()).isNull();
  }

  @Test
  void aRetryMarksItsAttemptAndNotTheCall(MockServer mock) {
    mock.on("Query.motto").times(1).failsWithStatus(503);
    client.resolve(Query::motto);

    assertThat(spans("graphql query"))
        .extracting(
            span ->
                span.getAttributes().get(stringKey("tacit.status"))
                    + " "
                    + (span.getStatus().getStatusCode() == StatusCode.ERROR))
        .containsExactly("503 true", "200 false");
    assertThat(spans("query").get(0).getStatus().getStatusCode()).isNotEqualTo(StatusCode.ERROR);
  }

  @Test
  void closingASubscriptionIsNoError(MockServer mock) {
    try (Events<Integer> sold = client.subscribe(Subscription.sold())) {
      mock.events("Subscription.sold").emit(3);
      assertThat(sold.iterator().next()).isEqualTo(3);
    }
    client.close();

    assertThat(ended.getFinishedSpanItems())
        .hasSize(2)
        .noneMatch(span -> span.getStatus().getStatusCode() == StatusCode.ERROR);
    assertThat(mock.requests().get(0).headers().get("traceparent"))
        .contains(spans("subscription").get(0).getTraceId());
  }
}
