package dev.tacit.internal.call;

import dev.tacit.FetchPolicy;
import dev.tacit.TacitException;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Overlay;
import dev.tacit.internal.reader.Pass;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.reader.ReaderGuard;
import dev.tacit.internal.reader.Responses;
import dev.tacit.internal.reader.Scope;
import dev.tacit.internal.reader.Sources;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.schema.Applied;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Layer;
import dev.tacit.internal.store.Owner;
import dev.tacit.internal.store.Partition;
import dev.tacit.internal.store.Reads;
import dev.tacit.internal.store.Snapshot;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.View;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Who asks, with which options, and how fresh the answer must be. Objects keep their call alive.
 */
public final class Call implements Scope {
  /** Takes over the reads that come after a reader has ended. */
  @FunctionalInterface
  public interface LateReader {
    @Nullable Object read(Call call, Place place, Object part);
  }

  public final Core core;
  public final Settings settings;
  public final Identity identity;

  /** The store's position when the call began. */
  public final long began;

  private final LateReader lateReader;
  private final Responses kept = new Responses();
  private volatile Freshness freshness;

  public Call(Core core, Settings settings) {
    this(core, settings, settings.identify(), settings.freshness(core.store), Direct::read);
  }

  public Call(
      Core core, Settings settings, Identity identity, Freshness freshness, LateReader lateReader) {
    this(core, settings, identity, freshness, lateReader, begin(core.store, identity));
  }

  private Call(
      Core core,
      Settings settings,
      Identity identity,
      Freshness freshness,
      LateReader lateReader,
      long began) {
    this.began = began;
    this.core = core;
    this.settings = settings;
    this.identity = identity;
    this.freshness = freshness;
    this.lateReader = lateReader;
  }

  /** The partition exists from here on, so that a reset which follows reaches it. */
  private static long begin(Store store, Identity identity) {
    store.partition(identity.owner());
    return store.position();
  }

  /** The same caller, for whom what was fetched so far is no longer new. */
  public Call again() {
    return with(settings);
  }

  Call with(Settings other) {
    return new Call(core, other, identity, other.freshness(core.store), lateReader, began);
  }

  @Override
  public Model model() {
    return core.model;
  }

  @Override
  public Owner owner() {
    return identity.owner();
  }

  @Override
  public ReaderGuard guard() {
    return core.guard;
  }

  @Override
  public @Nullable Object readLate(Place place, Object part) {
    return lateReader.read(this, place, part);
  }

  /** Tells the observers that this call begins. */
  public Observation observe(ClientObserver.Kind kind) {
    return core.observers.begin(kind, settings.name, owner().partition(), null);
  }

  /** Throws unless the object is from this client and partition. */
  public void checkOwns(Place object) {
    if (object.scope().model() != model()
        || !object.scope().owner().partition().equals(owner().partition())) {
      throw new TacitException(
          object
              + " was read by another client, or under other headers. Use the client or view that it came from.");
    }
  }

  /** Whether the partition has been reset since this call began. It may be another user's now. */
  public boolean predatesReset() {
    return partition().wasResetAfter(began);
  }

  /** This call with the headers of now, if its partition has a name and so outlasts them. */
  Call withCurrentHeaders() {
    return identity.named()
        ? new Call(core, settings, settings.identify(), freshness, lateReader, began)
        : this;
  }

  public Call accepting(Freshness other) {
    return new Call(core, settings, identity, other, lateReader, began);
  }

  /**
   * Completes when the outside store has the invalidations so far, or has been waited for enough.
   */
  public CompletableFuture<Void> announced() {
    return core.announced(settings.timeout);
  }

  public Freshness freshness() {
    return freshness;
  }

  public Partition partition() {
    return core.store.partition(owner());
  }

  public boolean writesCache() {
    return settings.policy != FetchPolicy.NO_CACHE;
  }

  /** The responses that this call's objects keep, whatever the store does. */
  Responses kept() {
    return kept;
  }

  /**
   * Counts a response as this call's own, though it may have been requested before the call began.
   */
  void received(Result result) {
    freshness = freshness.from(result.stamp().sent());
  }

  /** A view of the partition as it is now. */
  public View view(Freshness accepted, @Nullable Reads reads) {
    Partition partition = partition();
    return new View(core.store, partition, partition.snapshot(), accepted, reads);
  }

  /** The layers of a snapshot that this call sees, or null if there are none. */
  public @Nullable Overlay overlay(Snapshot snapshot, boolean settledToo) {
    if (snapshot.layers().isEmpty()
        || settings.policy == FetchPolicy.NETWORK_ONLY
        || !writesCache()) {
      return null;
    }
    List<Layer> layers =
        snapshot.layers().stream().filter(layer -> settledToo || !layer.settled()).toList();
    return layers.isEmpty() ? null : new Overlay(layers, core.lists);
  }

  /** Runs one pass in which the first missing field ends the reader. */
  public <T> Outcome<T> attempt(Sources sources, Task<T> task) {
    return new Pass(this, sources, null).run(task);
  }

  /** Runs one such pass on whatever is cached, however old, with the layers on top. */
  public <T> Outcome<T> attemptOnAnything(boolean settledToo, @Nullable Reads reads, Task<T> task) {
    View view = view(freshness.any(), reads);
    return attempt(new Sources(view).withOverlay(overlay(view.snapshot(), settledToo)), task);
  }

  /** The request for a document, with this call's name, headers and partition. */
  public Request request(Request.Kind kind, Document document) {
    Request request = draft(kind, document);
    if (core.manifest != null) {
      core.manifest.admit(request);
    }
    return request;
  }

  /** The same, for one that may never be sent. */
  Request draft(Request.Kind kind, Document document) {
    return new Request(
            kind, document.text(), settings.name, document.variables(), identity.headers())
        .withPartition(owner().partition(), identity.named())
        .withUploads(document.uploads())
        .withIncremental(document.incremental());
  }

  public Document print(Request.Kind kind, ObjectType root, Selection selection) {
    if (settings.script != null) {
      return settings.script.document();
    }
    List<Applied> directives =
        settings.directives.stream().filter(each -> each.suits(kind.name())).toList();
    return Document.of(
        kind.name().toLowerCase(Locale.ROOT), settings.name, directives, root, selection);
  }
}
