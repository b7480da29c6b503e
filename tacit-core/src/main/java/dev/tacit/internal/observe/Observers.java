package dev.tacit.internal.observe;

import static java.util.Objects.requireNonNull;

import dev.tacit.Watch;
import dev.tacit.spi.ClientObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The observers of one client. None of them can harm a call. */
public final class Observers {
  private record Start(
      ClientObserver.Kind kind, @Nullable String name, String partition, @Nullable Watch<?> watch)
      implements ClientObserver.Start {}

  private final List<ClientObserver> all;

  public Observers(List<ClientObserver> all) {
    this.all = List.copyOf(all);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public Observation begin(
      ClientObserver.Kind kind, @Nullable String name, String partition, @Nullable Watch<?> watch) {
    if (all.isEmpty()) {
      return Observation.NONE;
    }
    Start start = new Start(kind, name, partition, watch);
    List<ClientObserver.Call> calls = new ArrayList<>();
    tell(observer -> calls.add(requireNonNull(observer.begin(start))));
    return new Observation(calls, List.of());
  }

  public void tell(Consumer<ClientObserver> news) {
    tellEach(all, news);
  }

  static <T> void tellEach(List<T> listeners, Consumer<T> news) {
    for (T listener : listeners) {
      try {
        news.accept(listener);
      } catch (RuntimeException | Error e) {
        System.getLogger("dev.tacit").log(System.Logger.Level.WARNING, "An observer threw.", e);
      }
    }
  }
}
