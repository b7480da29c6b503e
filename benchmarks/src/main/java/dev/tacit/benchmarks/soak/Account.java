package dev.tacit.benchmarks.soak;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the server holds for one user. Only the server's thread touches it. */
final class Account {
  final List<Consumer<NoteRow>> subscribers = new ArrayList<>();

  private final String user;
  private final Map<String, NoteRow> notes = new TreeMap<>();
  private final Map<Integer, Integer> runs = new HashMap<>();
  private final Set<Integer> abandoned = new HashSet<>();

  Account(String user) {
    this.user = user;
  }

  List<NoteRow> notes() {
    return List.copyOf(notes.values());
  }

  @Nullable NoteRow note(String id) {
    return notes.get(id);
  }

  NoteRow write(String id, int revision) {
    count(revision);
    NoteRow note = NoteRow.of(id, user, revision);
    notes.put(id, note);
    List.copyOf(subscribers).forEach(subscriber -> subscriber.accept(note));
    return note;
  }

  boolean remove(String id, int revision) {
    count(revision);
    return notes.remove(id) != null;
  }

  /** How often a mutation has run. If it has not, it never will, so the notes stand still. */
  int settle(int revision) {
    if (!runs.containsKey(revision)) {
      abandoned.add(revision);
    }
    return runs.getOrDefault(revision, 0);
  }

  long repeats() {
    return runs.values().stream().filter(count -> count > 1).count();
  }

  private void count(int revision) {
    if (abandoned.contains(revision)) {
      throw new IllegalStateException("The mutation came too late.");
    }
    runs.merge(revision, 1, Integer::sum);
  }
}
