package dev.tacit.redis;

import dev.tacit.spi.CacheStore.Value;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/**
 * One API's records, each a hash of {@code "version text"} by field.
 *
 * <p>A partition has a head, with the version up to which it is erased and a random generation. A
 * record counts only while its field {@code #} holds that generation. So if Redis evicts a head,
 * the records go with it, and what was erased does not come back. Thread-safe.
 */
final class Records {
  /** A version further ahead of the clock than this is damage, and would otherwise win for ever. */
  private static final long TOLERANCE_MICROS = TimeUnit.HOURS.toMicros(1);

  /** The first key is the head. The arguments begin with a lifetime and an unused generation. */
  private static final String HEAD =
      """
      local life = ARGV[1]
      local head = redis.pcall('HMGET', KEYS[1], 'generation', 'erased')
      local generation, erased = head[1], tonumber(head[2] or '')
      if not (generation and erased) then
        generation, erased = ARGV[2], 0
        if head.err then redis.call('DEL', KEYS[1]) end
      end
      local function keepHead()
        redis.call('HSET', KEYS[1], 'generation', generation, 'erased', string.format('%.0f', erased))
        if redis.call('PTTL', KEYS[1]) < tonumber(life) then redis.call('PEXPIRE', KEYS[1], life) end
      end
      """;

  /** The head is written first: a Redis that is full then refuses all, and never half. */
  private static final Script SAVE =
      Script.of(
          HEAD
              + """
              local function versionOf(value) return tonumber(string.match(value or '', '^%d+') or 0) end
              local future, at = tonumber(ARGV[3]), 4
              keepHead()
              for k = 2, #KEYS do
                local flat, old, changes = redis.pcall('HGETALL', KEYS[k]), {}, {}
                for i = 1, #flat, 2 do old[flat[i]] = flat[i + 1] end
                if old['#'] ~= generation then
                  if flat.err or #flat > 0 then redis.call('DEL', KEYS[k]) end
                  old = {}
                end
                local function write()
                  redis.call('HSET', KEYS[k], '#', generation, unpack(changes))
                  redis.call('PEXPIRE', KEYS[k], life)
                  changes = {}
                end
                local count = tonumber(ARGV[at])
                for i = at + 1, at + 2 * count, 2 do
                  local version, held = versionOf(ARGV[i + 1]), versionOf(old[ARGV[i]])
                  if version > erased and (version > held or held > future) then
                    changes[#changes + 1] = ARGV[i]
                    changes[#changes + 1] = ARGV[i + 1]
                    if #changes >= 2000 then write() end
                  end
                end
                if #changes > 0 then write() end
                at = at + 1 + 2 * count
              end
              return {}
              """);

  private static final Script ERASE =
      Script.of(
          HEAD
              + """
              erased = math.max(erased, tonumber(ARGV[3]))
              keepHead()
              return {}
              """);

  private static final Script LOAD =
      Script.of(
          """
          local found = {}
          for k = 1, #KEYS do
            local flat = redis.pcall('HGETALL', KEYS[k])
            found[k] = flat.err and {} or flat
          end
          return found
          """);

  private final Line line;
  private final Keys keys;
  private final ServerClock clock;
  private final String life;

  Records(Line line, Keys keys, ServerClock clock, Duration expireAfter) {
    this.line = line;
    this.keys = keys;
    this.clock = clock;
    this.life = Long.toString(expireAfter.toMillis());
  }

  Map<String, Map<String, Value>> load(String partition, List<String> ids, long allErased)
      throws IOException {
    List<Object> reply = line.run(LOAD, keysOf(partition, ids), List.of());
    Map<String, String> head = hashOf(reply.get(0));
    String generation = head.get("generation");
    long erased = numberIn(head.getOrDefault("erased", ""));
    Map<String, Map<String, Value>> found = new HashMap<>();
    for (int i = 0; generation != null && erased >= 0 && i < ids.size(); i++) {
      Map<String, String> hash = hashOf(reply.get(i + 1));
      Map<String, Value> fields =
          generation.equals(hash.remove("#"))
              ? valuesAfter(Math.max(erased, allErased), hash)
              : Map.of();
      if (!fields.isEmpty()) {
        found.put(ids.get(i), fields);
      }
    }
    return found;
  }

  private static Map<String, Value> valuesAfter(long erased, Map<String, String> hash) {
    Map<String, Value> fields = new HashMap<>();
    hash.forEach(
        (name, entry) -> {
          int space = entry.indexOf(' ');
          long version = numberIn(entry.substring(0, Math.max(space, 0)));
          if (version > erased) {
            fields.put(name, new Value(version, entry.substring(space + 1)));
          }
        });
    return fields;
  }

  /** Negative if it is damaged. */
  private static long numberIn(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException damaged) {
      return -1;
    }
  }

  private static Map<String, String> hashOf(Object reply) {
    List<?> flat = (List<?>) reply;
    Map<String, String> hash = new HashMap<>();
    for (int i = 0; i + 1 < flat.size(); i += 2) {
      hash.put((String) flat.get(i), (String) flat.get(i + 1));
    }
    return hash;
  }

  void save(String partition, Map<String, Map<String, Value>> records) throws IOException {
    List<String> ids = new ArrayList<>();
    List<String> arguments = argumentsWith(clock.now() + TOLERANCE_MICROS);
    records.forEach(
        (id, fields) -> {
          ids.add(id);
          arguments.add(Integer.toString(fields.size()));
          fields.forEach(
              (name, value) -> {
                arguments.add(name);
                arguments.add(value.version() + " " + value.text());
              });
        });
    line.run(SAVE, keysOf(partition, ids), arguments);
  }

  void erase(String partition, long version) throws IOException {
    line.run(ERASE, keysOf(partition, List.of()), argumentsWith(version));
  }

  private List<String> argumentsWith(long version) {
    String generation = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
    return new ArrayList<>(List.of(life, generation, Long.toString(version)));
  }

  private List<String> keysOf(String partition, List<String> ids) {
    List<String> names = new ArrayList<>(List.of(keys.partition(partition)));
    ids.forEach(id -> names.add(keys.record(partition, id)));
    return names;
  }
}
