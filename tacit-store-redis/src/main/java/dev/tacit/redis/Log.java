package dev.tacit.redis;

import dev.tacit.spi.CacheStore.Notice;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One API's notices, as a set sorted by position, and beside them the version up to which all its
 * records are erased. If Redis has lost that version, it is taken to be now. Thread-safe.
 */
final class Log {
  /** Every script takes the log and the erased version as keys, and their lifetime first. */
  private static final String PROLOGUE =
      """
      local log, erasedKey, life = KEYS[1], KEYS[2], tonumber(ARGV[1])
      local function digits(number) return string.format('%.0f', number) end
      local last = redis.pcall('ZRANGE', log, -1, -1, 'WITHSCORES')
      if last.err then redis.call('DEL', log) end
      local time = redis.call('TIME')
      local now = math.max(time[1] * 1000000 + time[2], (tonumber(last[2]) or 0) + 1)
      local erased = tonumber(redis.pcall('GET', erasedKey) or '')
      local function erase(version)
        erased = version
        redis.call('SET', erasedKey, digits(version), 'PX', digits(2 * life))
      end
      local function keepAlive()
        redis.call('PEXPIRE', log, digits(2 * life))
        redis.call('PEXPIRE', erasedKey, digits(2 * life))
      end
      if not erased then erase(now) end
      """;

  private static final Script APPEND =
      Script.of(
          PROLOGUE
              + """
              local position = digits(math.max(now, ARGV[2] + 1))
              redis.call('ZADD', log, position, position .. ' ' .. ARGV[3])
              redis.call('ZREMRANGEBYRANK', log, 0, -ARGV[4] - 1)
              keepAlive()
              redis.pcall('PUBLISH', ARGV[5], ARGV[6])
              return {}
              """);

  private static final Script READ =
      Script.of(
          PROLOGUE
              + """
              if redis.call('PTTL', log) < life then keepAlive() end
              if tonumber(last[2]) ~= tonumber(ARGV[2]) then
                local from = redis.call(
                    'ZREVRANGEBYSCORE', log, ARGV[2], '-inf', 'WITHSCORES', 'LIMIT', 0, 1)
                last = redis.call('ZRANGEBYSCORE', log, from[2] or '-inf', '+inf', 'WITHSCORES')
              end
              return {now, erased, last}
              """);

  private static final Script ERASE =
      Script.of(
          PROLOGUE
              + """
              erase(math.max(erased, tonumber(ARGV[2])))
              return {}
              """);

  private final Lines lines;
  private final Keys keys;
  private final ServerClock clock;
  private final String life;
  private final int maxNotices;
  private final AtomicLong erased = new AtomicLong();

  /**
   * Sent with each notice, which must come later even if the log is lost and the clock set back.
   */
  private final AtomicLong latest = new AtomicLong();

  Log(Lines lines, Keys keys, ServerClock clock, Duration expireAfter, int maxNotices) {
    this.lines = lines;
    this.keys = keys;
    this.clock = clock;
    this.life = Long.toString(expireAfter.toMillis());
    this.maxNotices = maxNotices;
  }

  long erasedUpTo() {
    return erased.get();
  }

  void append(String text) throws IOException {
    lines.onLog(
        APPEND,
        keys,
        List.of(
            life,
            latest.toString(),
            text,
            Integer.toString(maxNotices),
            keys.channel(),
            lines.signature));
  }

  List<Notice> read(long position) throws IOException {
    long askedAt = ServerClock.stopwatch();
    List<Object> reply = lines.onLog(READ, keys, List.of(life, Long.toString(position)));
    clock.adjust((Long) reply.get(0), askedAt, ServerClock.stopwatch());
    erased.accumulateAndGet((Long) reply.get(1), Math::max);
    List<?> entries = (List<?>) reply.get(2);
    List<Notice> notices = new ArrayList<>();
    for (int i = 0; i + 1 < entries.size(); i += 2) {
      String member = (String) entries.get(i);
      long at = (long) Double.parseDouble((String) entries.get(i + 1));
      notices.add(new Notice(at, member.substring(member.indexOf(' ') + 1)));
      latest.accumulateAndGet(at, Math::max);
    }
    return notices;
  }

  void eraseAll(long version) throws IOException {
    erased.accumulateAndGet(version, Math::max);
    lines.onLog(ERASE, keys, List.of(life, Long.toString(version)));
  }
}
