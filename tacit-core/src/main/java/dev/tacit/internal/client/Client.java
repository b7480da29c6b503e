package dev.tacit.internal.client;

import dev.tacit.Events;
import dev.tacit.JsonData;
import dev.tacit.JsonResult;
import dev.tacit.TacitException;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Core;
import dev.tacit.internal.call.CoreSettings;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Settings;
import dev.tacit.internal.consistency.Declarations;
import dev.tacit.internal.consistency.LayeredLists;
import dev.tacit.internal.consistency.Reconciler;
import dev.tacit.internal.edit.DirectEdits;
import dev.tacit.internal.mutation.EventField;
import dev.tacit.internal.mutation.Mutating;
import dev.tacit.internal.outside.Outside;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.subscription.Subscribing;
import dev.tacit.internal.transport.WireSettings;
import dev.tacit.internal.watch.LiveWatch;
import dev.tacit.internal.watch.Watches;
import dev.tacit.internal.written.Executing;
import dev.tacit.internal.written.Written;
import dev.tacit.runtime.Invocation;
import dev.tacit.runtime.RootField;
import dev.tacit.runtime.WrittenOperation;
import dev.tacit.spi.Inspector;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts the parts of one client together. Views share it. */
public final class Client {
  public final Core core;
  public final Watches watches;
  final Reconciler reconciler;
  final DirectEdits edits;
  private final Inspector inspector;
  private final AtomicBoolean closed = new AtomicBoolean();

  public Client(
      Model model,
      Declarations declarations,
      CoreSettings options,
      Settings settings,
      WireSettings wire) {
    this.core = new Core(model, options, settings, wire, new LayeredLists(declarations));
    this.watches = new Watches(core, options.watchWindow);
    this.reconciler = new Reconciler(declarations, watches, options.shareStaleness);
    this.edits = new DirectEdits(reconciler);
    this.inspector = new ClientInspector(this);
    core.observers.tell(observer -> observer.opened(inspector));
  }

  /** Starts a call of the public {@code method}, which asks the header suppliers. */
  public Call call(String method, Settings settings) {
    core.admit(method);
    return new Call(core, settings);
  }

  public <R, T> Mutating<T> mutation(
      String method, Settings settings, Invocation what, Function<? super R, ? extends T> reader) {
    return this.<R, T, Mutating<T>>event(
        method,
        settings,
        core.model.mutation(),
        what,
        reader,
        (call, field) -> new Mutating<>(call, field, reconciler, watches));
  }

  public <R, T> Events<T> subscribe(
      Settings settings, Invocation what, Function<? super R, ? extends T> reader) {
    return this.<R, T, Events<T>>event(
        "subscribe",
        settings,
        core.model.subscription(),
        what,
        reader,
        (call, field) -> Subscribing.start(call, field, reconciler));
  }

  @SuppressWarnings("unchecked") // the generated method that made the call typed its reader
  private <R, T, E> E event(
      String method,
      Settings settings,
      @Nullable ObjectType root,
      Invocation what,
      Function<? super R, ? extends T> reader,
      BiFunction<Call, EventField<T>, E> start) {
    if (what instanceof RootField field) {
      return start.apply(call(method, settings), EventField.of(core.model, root, field, reader));
    }
    Written<R> written = written(method, (WrittenOperation<R>) what);
    return start.apply(call(method, written.in(settings)), written.event(reader));
  }

  public <R> Written<R> written(String method, WrittenOperation<R> operation) {
    core.admit(method);
    return new Written<>(core.model, operation);
  }

  public JsonResult execute(Settings settings, String text, Map<String, ?> variables) {
    return new Executing(call("execute", settings), reconciler, text, JsonData.of(variables)).run();
  }

  public <W extends LiveWatch<?>> W open(Supplier<W> watch) {
    core.admit("watch");
    W opened = watch.get();
    opened.open();
    return opened;
  }

  public void awaitIdle() {
    core.guard.refuseInsideReader("awaitIdle");
    if (core.threads.isOwnThread()) {
      throw new TacitException(
          "awaitIdle was called in a listener or callback, where it would wait for itself.");
    }
    Outside outside = core.outside;
    do {
      if (outside != null) {
        Futures.await(outside.flush());
      }
      watches.hurry();
      core.activity.awaitIdle();
    } while (outside != null && outside.isBehind());
  }

  public void close() {
    core.guard.refuseInsideReader("close");
    watches.closeAll();
    core.close();
    if (!closed.getAndSet(true)) {
      core.observers.tell(observer -> observer.closed(inspector));
    }
  }
}
