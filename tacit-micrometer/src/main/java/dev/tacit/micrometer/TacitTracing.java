package dev.tacit.micrometer;

import static java.util.Objects.requireNonNull;

import dev.tacit.spi.ClientObserver;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;

/**
 * Gives each call a span beneath the one that is current on the caller's thread, and each attempt
 * at a request a client span beneath that, whose context goes to the server in headers. Pass it to
 * the builder's {@code observe}. It needs {@code micrometer-tracing}. Thread-safe.
 */
public final class TacitTracing implements ClientObserver {
  private final Tracer tracer;
  private final Propagator propagator;
  private final String client;

  /** With {@link Propagator#NOOP}, no header is added. */
  public TacitTracing(Tracer tracer, Propagator propagator, String clientName) {
    this.tracer = requireNonNull(tracer, "tracer");
    this.propagator = requireNonNull(propagator, "propagator");
    this.client = requireNonNull(clientName, "clientName");
  }

  @Override
  public Call begin(Start start) {
    String kind = Labels.of(start.kind());
    String name = start.name();
    Span span =
        tracer
            .spanBuilder()
            .name(name == null ? kind : kind + " " + name)
            .tag("tacit.client", client)
            .start();
    return new TracedCall(tracer, propagator, client, span);
  }
}
