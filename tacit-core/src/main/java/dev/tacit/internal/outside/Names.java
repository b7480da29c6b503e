package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.transport.Endpoint;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What partitions and records are called in an outside store. No name holds a secret. */
final class Names {
  /** The one field of a record that holds a field which stands alone. */
  static final String VALUE = "=";

  /** The field that says that an entity has been deleted. */
  static final String DELETED = "-";

  private static final Pattern PLAIN_KEY = Pattern.compile("(?!#)[!-~]{0,128}");

  /** Differs between APIs, between schemas, and between ways to identify objects and fields. */
  final String space;

  private final @Nullable String urlSecrets;

  Names(Model model, Collection<String> keyOptions, URI uri) {
    space =
        Texts.digest(
                JsonData.of(List.of(Endpoint.display(uri), model.schema().digest(), keyOptions))
                    .toString())
            .substring(0, 16);
    urlSecrets =
        uri.getRawUserInfo() == null && uri.getRawQuery() == null
            ? null
            : Objects.toString(uri.getRawUserInfo(), "")
                + "?"
                + Objects.toString(uri.getRawQuery(), "");
  }

  /** Credentials in the URL are the same for all of one client, but not for all of one store. */
  String partition(String id) {
    return urlSecrets == null
        ? id.substring(0, Math.min(id.length(), 32))
        : Texts.digest(JsonData.of(List.of(id, urlSecrets)).toString());
  }

  /** Enough of a family's digest to tell which notices concern a value. */
  static String family(String digest) {
    return digest.substring(0, Math.min(digest.length(), 8));
  }

  /** The record of an entity's row, or of one of its fields that stands alone. */
  String record(Address address) {
    String field = "";
    if (address.part() instanceof FieldKey key) {
      field = "." + key.field().name() + (key.isPlain() ? "" : "#" + Texts.digest(key.toString()));
    }
    String key = address.key();
    return space
        + ":"
        + address.type().name()
        + field
        + ":"
        + (PLAIN_KEY.matcher(key).matches()
            ? key
            : "#" + Texts.digest(JsonData.of(key).toString()));
  }
}
