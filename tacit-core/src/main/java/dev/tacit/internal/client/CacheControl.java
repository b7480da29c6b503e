package dev.tacit.internal.client;

import dev.tacit.Cache;
import dev.tacit.Edit;
import dev.tacit.FetchPolicy;
import dev.tacit.JsonData;
import dev.tacit.internal.archive.Archive;
import dev.tacit.internal.archive.Exporter;
import dev.tacit.internal.archive.Importer;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Resolution;
import dev.tacit.internal.call.Resolver;
import dev.tacit.internal.call.Settings;
import dev.tacit.internal.edit.Entities;
import dev.tacit.internal.outside.Reach;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Transaction;
import dev.tacit.spi.ClientObserver;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The {@link Cache} of one client or view. */
public final class CacheControl implements Cache {
  private final Client client;
  private final Settings settings;
  private final Model model;
  private final Store store;

  public CacheControl(Client client, Settings settings) {
    this.client = client;
    this.settings = settings;
    this.model = client.core.model;
    this.store = client.core.store;
  }

  @Override
  public void edit(Consumer<Edit> edit) {
    client.edits.apply(call("edit"), edit);
  }

  @Override
  public void invalidateAll() {
    stale(Invalidations::invalidateAll);
  }

  @Override
  public void invalidateType(Class<?> type) {
    List<ObjectType> types = model.objects(type);
    stale(
        tx -> {
          types.forEach(tx::invalidateFieldsOf);
          types.forEach(tx::invalidateAround);
        });
  }

  @Override
  public void invalidate(Class<?> type, String key, String... moreKeyParts) {
    String[] parts = Stream.concat(Stream.of(key), Stream.of(moreKeyParts)).toArray(String[]::new);
    invalidateEntity(Entities.address(model, type, parts));
  }

  @Override
  public void invalidate(Object object) {
    invalidateEntity(Entities.of(object));
  }

  private void invalidateEntity(Address entity) {
    stale(tx -> tx.invalidate(entity));
  }

  @Override
  public void invalidateField(String field) {
    invalidateField(field, Map.of());
  }

  @Override
  public void invalidateField(String field, Map<String, ?> arguments) {
    List<Field> fields = model.fields(field);
    Map<String, JsonData> values = new HashMap<>();
    arguments.forEach(
        (name, value) -> {
          fields.forEach(each -> each.argument(name));
          values.put(name, FieldKey.loosely(fields.get(0).argument(name), value));
        });
    stale(tx -> fields.forEach(each -> tx.invalidate(each, values)));
  }

  @Override
  public void invalidateOperation(String name) {
    stale(tx -> tx.invalidateOperation(name, false));
  }

  @Override
  public void refetch(Object object) {
    Address entity = Entities.of(object);
    Settings network = settings.copy();
    network.policy = FetchPolicy.NETWORK_ONLY;
    Call call = client.call("refetch", network);
    Refetch task =
        new Refetch(
            Place.of(object), entity, call.view(Freshness.VALID.any(), null), call.partition());
    Resolver.run(
        new Resolution<>(call, task, new Memory(), null)
            .observedBy(call.observe(ClientObserver.Kind.QUERY)));
  }

  @Override
  public void resetOperation(String name) {
    drop("resetOperation", tx -> tx.invalidateOperation(name, true));
  }

  @Override
  public void resetPartition() {
    drop("resetPartition", Invalidations::reset);
  }

  @Override
  public void reset() {
    client.core.admit("reset");
    client.core.announce(Reach.ALL, Invalidations::reset);
    client.watches.withheld(() -> store.writeEach(Transaction::reset));
    Futures.await(client.core.announced(settings.timeout));
  }

  @Override
  public void exportTo(OutputStream out) {
    Call call = call("exportTo");
    Archive.write(
        new Exporter(call.view(Freshness.VALID.any(), null)).export(call.partition().addresses()),
        out);
  }

  @Override
  public void importFrom(InputStream in) {
    Call call = call("importFrom");
    Importer importer = new Importer(model, store, Archive.read(in, client.core.maxImportBytes));
    store.write(call.owner(), null, importer::write);
    client.core.sweepLater();
  }

  @Override
  public long estimatedBytes() {
    return store.weight();
  }

  private void stale(Consumer<Invalidations> work) {
    Call call = call("invalidate");
    client.reconciler.invalidate(call, work);
    Futures.await(call.announced());
  }

  private void drop(String method, Consumer<Invalidations> work) {
    Call call = call(method);
    client.core.announce(Reach.only(call.owner()), work);
    store.write(call.owner(), null, work::accept);
    Futures.await(call.announced());
  }

  private Call call(String method) {
    return client.call(method, settings);
  }
}
