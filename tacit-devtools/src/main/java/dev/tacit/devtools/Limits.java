package dev.tacit.devtools;

/** The bounds of what is kept and shown. {@link Devtools.Builder} explains each. */
record Limits(int operations, int rows, int text, int secrets) {
  /** Call it after masking: a secret that has been cut in two is no longer recognized. */
  String shorten(String whole) {
    return whole.length() <= text
        ? whole
        : whole.substring(0, text) + "… (" + (whole.length() - text) + " more characters)";
  }
}
