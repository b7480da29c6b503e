package dev.tacit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.spi.CacheStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;

/**
 * A store that gives back lines of an input, under the right checksum unless a text starts with an
 * exclamation mark. The line of a stored value has its record, its field and its text, with a space
 * after each. In a notice, SPACE stands for the name of the client's schema.
 */
final class ScriptedStore implements CacheStore {
  private static final long VERSION = 1;

  private final List<String[]> values;
  private final List<Notice> log = new ArrayList<>();
  private final AtomicLong clock = new AtomicLong(VERSION);
  private volatile String space = "";
  private Runnable wake;

  ScriptedStore(List<String> lines) {
    values =
        lines.stream().map(line -> line.split(" ", 3)).filter(each -> each.length == 3).toList();
  }

  void announce(List<String> lines) {
    lines.forEach(line -> append(seal("notice", line.replace("SPACE", space))));
    wake.run();
  }

  private static String seal(String place, String text) {
    CRC32C checksum = new CRC32C();
    checksum.update((place + "\n" + text).getBytes(UTF_8));
    return text.startsWith("!")
        ? text.substring(1)
        : HexFormat.of().toHexDigits((int) checksum.getValue()) + text;
  }

  @Override
  public void attach(String api, Runnable onNews) {
    wake = onNews;
  }

  @Override
  public long clock() {
    return clock.incrementAndGet();
  }

  @Override
  public Map<String, Map<String, Value>> load(String partition, Collection<String> ids) {
    Map<String, Map<String, Value>> found = new HashMap<>();
    for (String id : ids) {
      space = id.substring(0, id.indexOf(':'));
      for (String[] line : values) {
        if (id.equals(space + ":" + line[0])) {
          String place = partition + "\n" + id + "\n" + line[1] + "\n" + VERSION;
          found
              .computeIfAbsent(id, unused -> new HashMap<>())
              .put(line[1], new Value(VERSION, seal(place, line[2])));
        }
      }
    }
    return found;
  }

  @Override
  public void save(String partition, Map<String, Map<String, Value>> records) {}

  @Override
  public void erase(String partition, long version) {}

  @Override
  public synchronized void append(String text) {
    log.add(new Notice(log.size() + 1L, text));
  }

  @Override
  public synchronized List<Notice> read(long position) {
    return List.copyOf(log.subList((int) Math.max(position - 1, 0), log.size()));
  }

  @Override
  public void close() {}
}
