package dev.tacit.sqlite;

import java.sql.SQLException;

/** Ends a transaction for a reason of Tacit's own. The message follows the file's name. */
final class Refusal extends SQLException {
  private static final long serialVersionUID = 1;

  Refusal(String predicate) {
    super(predicate);
  }
}
