import org.jspecify.annotations.NullMarked;

/** Tacit's cache in a file. Start at {@code dev.tacit.sqlite.SqliteStore}. */
@NullMarked
module dev.tacit.sqlite {
  requires transitive dev.tacit;
  requires org.xerial.sqlitejdbc;

  exports dev.tacit.sqlite;
}
