package dev.tacit.acceptance;

import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One client in a {@link Simulation}. Set {@code -Dtacit.seeds} for a longer run. */
class ModelTest {
  private static final int SEEDS = Integer.getInteger("tacit.seeds", 60);

  @ParameterizedTest
  @EnumSource(Level.class)
  void everyWatchEqualsAFreshRead(Level level) {
    for (int seed = 0; seed < SEEDS; seed++) {
      new Simulation(level, seed).run();
    }
  }
}
