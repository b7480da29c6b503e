package dev.tacit.internal.transport.support;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.transport.Reply;
import dev.tacit.internal.transport.Sink;
import dev.tacit.internal.transport.Wire;
import dev.tacit.spi.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A subscription whose sink's calls can be taken as lines of text. */
public final class Recorder implements Sink<JsonData> {
  private final BlockingQueue<String> calls = new LinkedBlockingQueue<>();
  private Wire.Handle handle;

  private Recorder() {}

  public static Recorder subscribe(Wire wire, Request request) {
    Recorder recorder = new Recorder();
    recorder.handle = wire.subscribe(request, Json::read, List.of(), recorder);
    return recorder;
  }

  public void cancel() {
    handle.cancel();
  }

  /** Waits for the next call. */
  public String take() throws InterruptedException {
    return calls.take();
  }

  /** Waits for all calls up to the last. */
  public List<String> rest() throws InterruptedException {
    List<String> taken = new ArrayList<>();
    String call;
    do {
      call = take();
      taken.add(call);
    } while (!call.equals("complete") && !call.contains("Exception: "));
    return taken;
  }

  public List<String> untaken() {
    return List.copyOf(calls);
  }

  @Override
  public void next(Reply<JsonData> event) {
    calls.add(event.data() + (event.errors().isEmpty() ? "" : " " + Calls.messages(event)));
  }

  @Override
  public void resumed() {
    calls.add("resumed");
  }

  @Override
  public void complete() {
    calls.add("complete");
  }

  @Override
  public void fail(TacitException failure) {
    calls.add(failure.getClass().getSimpleName() + ": " + failure.getMessage());
  }
}
