package dev.tacit.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tacit.GraphQlException;
import dev.tacit.internal.manifest.Manifest;
import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.probe.Derivation;
import dev.tacit.internal.probe.Guessing;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.probe.Probe;
import dev.tacit.internal.probe.Restraints;
import dev.tacit.internal.probe.Trace;
import dev.tacit.internal.reader.Responses;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Failure;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides what each request of one call asks for, and asks for less when the server objects. */
final class Asking {
  private static final Pattern INCREMENTAL = Pattern.compile("\\b(defer|stream)\\b");

  final Restraints restraints;
  private final Call call;
  private final Memory memory;
  private final Progress progress;

  /** Whether there is no other document to try, so that every error is final. */
  private final boolean fixed;

  private @Nullable Probe<?> probe;
  private @Nullable Derivation derivation;
  private @Nullable Guessing refusedGuessing;
  private @Nullable String reader;
  private boolean first;
  private boolean alone;
  private boolean inOnePiece;

  /** What went wrong with the latest request, if something did. */
  private @Nullable String setback;

  Asking(Call call, Memory memory, boolean speculate) {
    Manifest manifest = call.core.manifest;
    this.call = call;
    this.memory = memory;
    this.restraints = memory.restraints(speculate, call.core.store.now());
    this.restraints.recordable = manifest != null;
    this.progress = new Progress(call.core.maxRounds, restraints);
    this.fixed = call.settings.script != null || (manifest != null && manifest.isEnforced());
    this.alone = call.settings.script != null || manifest != null;
  }

  boolean isAlone() {
    return alone;
  }

  boolean defers() {
    return probe != null && probe.defers();
  }

  /** The next query; null if none can fetch what {@code latest} misses first. */
  @Nullable Selection query(Probe<?> latest, boolean isFirst) {
    progress.check(latest);
    probe = latest;
    first = isFirst;
    Derivation derived = derive(restraints);
    if (!derived.coversFirstMiss()) {
      return null;
    }
    if (latest.defers() && isFirst && !restraints.mayDefer && !inOnePiece) {
      restraints.postpones = true;
      Derivation early = derive(restraints);
      restraints.postpones = false;
      derived = early.selection().isEmpty() ? derived : early;
    }
    derivation = derived;
    ObjectType root = call.model().query();
    return fit(
        Request.Kind.QUERY,
        root,
        derived.selection(),
        latest.firstMiss().path(),
        () -> derive(new Memory().restraints(true, 0)));
  }

  /** Counts requests that were made without asking here. */
  void countRounds(int rounds) {
    progress.count(rounds);
  }

  /** Why a further round is needed for {@code miss}. */
  String reason(Trace miss, boolean afterEvent) {
    String known = setback;
    setback = null;
    if (known != null) {
      return known;
    } else if (miss.key().hasInput()) {
      return awaitedArguments(miss.toString());
    }
    return afterEvent
        ? "The reader needs " + miss + ", which the mutation did not select."
        : "The reader came to " + miss + " only with real data.";
  }

  static String awaitedArguments(String field) {
    return "The arguments of " + field + " were not known until the earlier data had come.";
  }

  private Derivation derive(Restraints limits) {
    limits.mayDefer = call.core.defers && !inOnePiece;
    limits.mayStream = call.core.streams && !inOnePiece;
    return Derivation.query(requireNonNull(probe), limits, call.model().query(), first);
  }

  Selection event(Request.Kind kind, FieldKey field, Probe<?> only, Consumer<Selection> complete) {
    ObjectType root = field.field().owner();
    Selection selection = Derivation.event(only, restraints, root).selection();
    selection.select(field);
    complete.accept(selection);
    return fit(
        kind,
        root,
        selection,
        List.of(field),
        () -> Derivation.event(only, new Memory().restraints(true, 0), root));
  }

  /** Records the document that a reader sends from now on, since its shape has been learnt. */
  void recordWhole(Supplier<Probe<?>> uncached) {
    if (call.core.manifest != null && !fixed) {
      ObjectType root = call.model().query();
      Derivation whole = Derivation.query(uncached.get(), restraints, root, true);
      fit(Request.Kind.QUERY, root, whole.selection(), List.of(), () -> whole);
    }
  }

  private Selection fit(
      Request.Kind kind,
      ObjectType root,
      Selection needed,
      List<FieldKey> path,
      Supplier<Derivation> bare) {
    Manifest manifest = call.core.manifest;
    if (manifest == null) {
      return needed;
    }
    reader = reader == null ? Manifest.readerOf(bare.get().selection()) : reader;
    return manifest.choose(
        needed,
        path,
        reader,
        call.model(),
        selection -> call.draft(kind, call.print(kind, root, selection)));
  }

  /** Whether the answer is of no use, and another request may do better. */
  boolean retriesAfter(Answer answer) {
    Result result = answer.result();
    if (answer.incomplete() && !inOnePiece && !fixed) {
      if (!result.executed() && INCREMENTAL.matcher(Failure.describe(result.errors())).find()) {
        call.core.defers = false;
        call.core.streams = false;
      } else {
        inOnePiece = true;
      }
      setback = "The response did not come whole in parts, so it is asked for in one piece.";
      progress.advanced();
      return true;
    } else if (answer.incomplete() && result.root() != null) {
      throw new GraphQlException(
          "A part of the response failed: " + Failure.describe(result.errors()) + ".",
          result.errors());
    }
    return asksLess(Refusal.of(result));
  }

  /** Drops the guesses, halves the request, or starts it deeper. False if none of that is left. */
  boolean asksLess(Refusal refusal) {
    if (refusal == Refusal.NONE || fixed) {
      return false;
    }
    Derivation refused = requireNonNull(derivation);
    Guessing before = restraints.guessing;
    restraints.guessing = Guessing.NONE;
    if (before != Guessing.NONE && !derive(restraints).selection().equals(refused.selection())) {
      refusedGuessing = before;
    } else if (refusal == Refusal.TOO_LARGE && refused.width() > 1) {
      restraints.width = refused.width() / 2;
    } else if (refusal != Refusal.TOO_LARGE || !takesShortcuts(refused)) {
      return false;
    }
    setback = "The server refused the previous request, so this one asks for less.";
    progress.advanced();
    return true;
  }

  private boolean takesShortcuts(Derivation refused) {
    restraints.shortcuts = true;
    return !derive(restraints).selection().equals(refused.selection());
  }

  /** Draws the lessons of an answer. True if the next request will differ for them. */
  boolean learnFrom(Answer answer, Responses responses) {
    Result result = answer.result();
    if (fixed && (derivation == null || !result.climbs().isEmpty())) {
      result.climbs().forEach(climb -> responses.accept(climb.failure()));
      return false;
    }
    Derivation asked = requireNonNull(derivation);
    Blame blame =
        new Blame(requireNonNull(probe), asked, restraints, responses, call.model().query());
    boolean learnt = blame.assess(answer);
    alone |= blame.sawForeignFault();
    if (learnt) {
      setback =
          "A field failed or an object had moved, so what that cost is asked for another way.";
      progress.advanced();
    }
    if (result.errors().isEmpty()) {
      asked.byPath().forEach(memory::pardon);
    }
    return learnt;
  }

  /** A mutation cannot be sent again, so what went wrong can only help the next call. */
  void learnFromEvent(Result result) {
    result.climbs().forEach(climb -> climb.culprits().forEach(restraints::blame));
    if (Refusal.of(result) == Refusal.TOO_LARGE) {
      memory.beCautious(Guessing.NONE, Integer.MAX_VALUE, call.core.store.now());
    }
  }

  /** If asking for less was what helped, the next call starts that way. */
  void succeeded() {
    if (refusedGuessing != null) {
      Guessing next = refusedGuessing == Guessing.ALL ? Guessing.REMEMBERED : Guessing.NONE;
      memory.beCautious(next, restraints.width, call.core.store.now());
    }
  }
}
