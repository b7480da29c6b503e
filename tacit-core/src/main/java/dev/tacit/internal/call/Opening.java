package dev.tacit.internal.call;

import dev.tacit.internal.document.Document;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.probe.Probe;
import dev.tacit.internal.probe.Prober;
import dev.tacit.internal.probe.Recorder;
import dev.tacit.internal.probe.Routine;
import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.schema.Applied;
import dev.tacit.internal.selection.Selection;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Spares a known reader the probe and the printing for its first request. See {@link Routine}. */
final class Opening {
  private record Terms(
      Object lessons, boolean speculate, @Nullable String name, List<Applied> directives) {}

  private final Call call;
  private final Memory memory;
  private final Terms terms;
  private final Recorder recorder = new Recorder();

  private Opening(Call call, Memory memory, Terms terms) {
    this.call = call;
    this.memory = memory;
    this.terms = terms;
  }

  /** Null for a reader's first call, which may be its only one, and if more decides the request. */
  static @Nullable Opening of(Call call, Memory memory) {
    if (call.settings.script != null
        || call.core.manifest != null
        || call.core.gatherer != null
        || !memory.meet()) {
      return null;
    }
    Terms terms = terms(call, memory);
    return terms == null ? null : new Opening(call, memory, terms);
  }

  private static @Nullable Terms terms(Call call, Memory memory) {
    Object lessons = memory.lessons(call.core.store.now());
    Settings settings = call.settings;
    return lessons == null
        ? null
        : new Terms(lessons, settings.speculate, settings.name, settings.directives);
  }

  <T> Routine.@Nullable Query recall(Function<Guide, Outcome<T>> runner) {
    Routine routine = memory.routine();
    return routine == null ? null : routine.follow(terms, runner);
  }

  <T> Probe<T> probe(Function<Guide, Outcome<T>> runner) {
    return Prober.probe(recorder.around(runner), call.core.maxPasses);
  }

  /** Prints what {@link #probe} led to, and keeps it for later calls if it can serve them. */
  Document keep(Probe<?> probe, Selection selection) {
    Document document = call.print(Request.Kind.QUERY, call.model().query(), selection);
    Routine routine = Routine.of(terms, recorder, probe, new Routine.Query(selection, document));
    if (routine != null && terms.equals(terms(call, memory))) {
      memory.routine(routine);
    }
    return document;
  }
}
