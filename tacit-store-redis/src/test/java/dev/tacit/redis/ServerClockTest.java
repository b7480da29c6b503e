package dev.tacit.redis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ServerClockTest {
  private static final long HOUR = 3_600_000_000L;

  private final ServerClock clock = new ServerClock();

  private long hoursAhead() {
    return Math.round((double) (clock.now() - ServerClock.stopwatch()) / HOUR);
  }

  @Test
  void followsQuickRepliesAndJumpsButNotSlowReplies() {
    assertThat(clock.now()).isZero();

    clock.adjust(100 * HOUR, 0, 10 * HOUR);
    assertThat(hoursAhead()).isEqualTo(90);
    clock.adjust(115 * HOUR, 20 * HOUR, 20 * HOUR);
    assertThat(hoursAhead()).isEqualTo(95);
    clock.adjust(125 * HOUR, 30 * HOUR, 50 * HOUR);
    assertThat(hoursAhead()).isEqualTo(95);
    clock.adjust(70 * HOUR, 60 * HOUR, 60 * HOUR);
    assertThat(hoursAhead()).isEqualTo(10);
  }
}
