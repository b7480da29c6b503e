package dev.tacit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.FetchPolicy;
import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.fuzz.api.Query;
import dev.tacit.internal.json.Json;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;

/** An exported cache, which is then read, exported again and written over. */
final class ImportTarget implements Target {
  private final Tacit<Query> client = Shelf.client().build();

  @Override
  public boolean take(byte[] input) {
    client.cache().reset();
    client.cache().importFrom(new ByteArrayInputStream(withRightChecksum(input)));
    try {
      client.cache().exportTo(OutputStream.nullOutputStream());
      client.with(o -> o.policy(FetchPolicy.CACHE_ONLY)).resolve(Shelf::read);
      return true;
    } finally {
      client.resolveAsync(Shelf::read).join();
    }
  }

  private static byte[] withRightChecksum(byte[] input) {
    try {
      JsonData file = JsonData.parse(new String(input, UTF_8));
      Map<String, JsonData> members = new HashMap<>(file.asMap());
      members.put("sha256", JsonData.of(Json.sha256(file.get("content").toString())));
      return JsonData.of(members).toString().getBytes(UTF_8);
    } catch (TacitException noObject) {
      return input;
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
