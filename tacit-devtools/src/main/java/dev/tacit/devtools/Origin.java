package dev.tacit.devtools;

import dev.tacit.runtime.GraphObject;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The lines of the program that led to a call, innermost first. */
record Origin(List<Map<String, String>> frames) {
  private static final int DEPTH = 6;
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** The platform, Tacit, and the frameworks that may call it on a program's behalf. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(java|javax|javafx|jdk|sun|com\\.sun|kotlin|jakarta|gg\\.jte(?!\\.generated)"
              + "|org\\.(springframework|thymeleaf|attoparser|ognl|apache|junit)|ognl"
              + "|dev\\.tacit\\.(internal|runtime|spi|devtools|web|javafx|spring))(\\..*)?"
              + "|dev\\.tacit");

  static Origin ofCaller() {
    return new Origin(
        WALKER.walk(
            stack -> stack.filter(Origin::isProgram).limit(DEPTH).map(Origin::describe).toList()));
  }

  private static boolean isProgram(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return !GraphObject.class.isAssignableFrom(type)
        && !LIBRARY.matcher(type.getPackageName()).matches();
  }

  private static Map<String, String> describe(StackFrame frame) {
    String file = Objects.requireNonNullElse(frame.getFileName(), frame.getClassName());
    return Map.of(
        "method",
        frame.getClassName() + "." + frame.getMethodName(),
        "line",
        frame.getLineNumber() > 0 ? file + ":" + frame.getLineNumber() : file);
  }

  /** Such as {@code Shelf.java:42}; empty if no code of the program was on the stack. */
  String line() {
    return frames.isEmpty() ? "" : frames.get(0).getOrDefault("line", "");
  }
}
