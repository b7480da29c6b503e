package dev.tacit.spring;

import dev.tacit.micrometer.TacitMetrics;
import dev.tacit.micrometer.TacitTracing;
import dev.tacit.spi.ClientObserver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.util.ClassUtils;

/** Metrics if the application has a registry, and traces if it has a tracer. */
final class Telemetry {
  private Telemetry() {}

  static List<ClientObserver> observers(
      ClientSetup client, SharedProperties shared, ConfigurableBeanFactory beans) {
    List<ClientObserver> observers = new ArrayList<>();
    MeterRegistry registry = beans.getBeanProvider(MeterRegistry.class).getIfAvailable();
    if (registry != null) {
      observers.add(
          SetupException.blame(
              "tacit.metrics.max-operation-names",
              () ->
                  new TacitMetrics(registry, client.name(), shared.metrics().maxOperationNames())));
    }
    if (client.properties().tracing()
        && ClassUtils.isPresent("io.micrometer.tracing.Tracer", beans.getBeanClassLoader())) {
      Tracing.add(client.name(), beans, observers);
    }
    return observers;
  }

  /** Loaded only if its library is there. */
  private static final class Tracing {
    static void add(String client, ConfigurableBeanFactory beans, List<ClientObserver> observers) {
      Tracer tracer = beans.getBeanProvider(Tracer.class).getIfAvailable(() -> Tracer.NOOP);
      if (!tracer.equals(Tracer.NOOP)) {
        Propagator propagator =
            beans.getBeanProvider(Propagator.class).getIfAvailable(() -> Propagator.NOOP);
        observers.add(new TacitTracing(tracer, propagator, client));
      }
    }
  }
}
