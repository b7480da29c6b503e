package dev.tacit.benchmarks.soak;

import dev.tacit.benchmarks.soak.api.Note;

/** A note. All users have the same ids, and the text repeats the rest, so any mixture shows. */
public record NoteRow(String id, String owner, int revision, String text) {
  static NoteRow of(String id, String owner, int revision) {
    return new NoteRow(id, owner, revision, owner + "/" + id + "/" + revision);
  }

  static NoteRow read(Note note) {
    return new NoteRow(note.id(), note.owner(), note.revision(), note.text());
  }
}
