package dev.tacit.internal.client;

import static java.util.Comparator.comparing;

import dev.tacit.JsonData;
import dev.tacit.internal.archive.Exporter;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Partition;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.View;
import dev.tacit.spi.Inspector;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The {@link Inspector} of one client. */
final class ClientInspector implements Inspector {
  private final Client client;
  private final Store store;

  ClientInspector(Client client) {
    this.client = client;
    this.store = client.core.store;
  }

  @Override
  public long cacheBytes() {
    return store.weight();
  }

  @Override
  public List<String> partitions() {
    return store.partitionIds().stream().sorted().toList();
  }

  @Override
  public List<JsonData> records(String id, Predicate<String> filter, int limit) {
    Partition partition = store.find(id);
    if (partition == null) {
      return List.of();
    }
    List<Address> addresses = partition.addresses();
    Set<Address> chosen =
        addresses.stream()
            .map(Address::entity)
            .distinct()
            .filter(entity -> filter.test(entity.type().name() + ":" + entity.key()))
            .sorted(
                comparing((Address each) -> !each.type().isRoot()).thenComparing(Exporter.ORDER))
            .limit(limit)
            .collect(Collectors.toSet());
    View view = new View(store, partition, partition.snapshot(), Freshness.VALID.any(), null);
    return new Exporter(view)
            .export(addresses.stream().filter(each -> chosen.contains(each.entity())).toList())
            .get("records")
            .asList()
            .stream()
            .sorted(comparing(record -> !object(record.get("type").asString()).isRoot()))
            .toList();
  }

  @Override
  public List<String> keyFields(String type) {
    return object(type).keyRule().fields().stream().map(Field::name).toList();
  }

  @Override
  public void invalidate(String partition, String type, String key) {
    Address entity = Address.of(object(type), key);
    invalidate(partition, stale -> stale.invalidate(entity));
  }

  @Override
  public void invalidateAll(String partition) {
    invalidate(partition, stale -> stale.invalidateAll());
  }

  private ObjectType object(String type) {
    return Model.single(client.core.model.objects(type), type);
  }

  private void invalidate(String id, Consumer<Invalidations> work) {
    Partition partition = store.find(id);
    if (partition != null) {
      client.reconciler.invalidate(client.core, partition.owner(), work);
    }
  }
}
