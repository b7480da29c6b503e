package dev.tacit.internal.outside;

import dev.tacit.internal.selection.Want;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Owner;
import java.util.List;

/**
 * Who wants something from the outside store.
 *
 * @param began the position at which the call began; nothing lands if a reset has come since
 * @param enough what the call takes from memory, so that it need not be loaded
 * @param staleToo whether values that are too old or invalidated are of use too
 */
public record Demand(
    Owner owner, long began, Freshness enough, boolean staleToo, List<Want> wants) {}
