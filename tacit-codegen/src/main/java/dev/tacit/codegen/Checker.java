package dev.tacit.codegen;

import dev.tacit.codegen.SchemaType.Kind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Refuses a schema from which no correct Java can be made. */
final class Checker {
  // A class has 65,535 constants, a method 64 KB of bytecode, and a file name 255 bytes.
  static final int MAX_FIELDS = 5_000;
  static final int MAX_ENUM_VALUES = 4_000;
  static final int MAX_NAME_LENGTH = 200;

  private final Map<String, SchemaType> types;
  private final Problems problems;

  private Checker(Map<String, SchemaType> types, Problems problems) {
    this.types = types;
    this.problems = problems;
  }

  static void check(
      Map<String, SchemaType> types, List<Definitions.Directive> directives, Problems problems) {
    Checker checker = new Checker(types, problems);
    types.values().forEach(checker::checkLimits);
    types.values().forEach(checker::checkReferences);
    directives.stream()
        .filter(each -> !each.readerLocations().isEmpty())
        .forEach(checker::checkArguments);
    problems.throwIfAny();
    types.values().forEach(checker::checkImplementations);
    problems.throwIfAny();
  }

  private void checkLimits(SchemaType type) {
    limit(type, type.fields.size(), MAX_FIELDS, "fields");
    limit(type, type.values.size(), MAX_ENUM_VALUES, "values");
    limit(type, type.name.length(), MAX_NAME_LENGTH, "characters in its name");
  }

  private void limit(SchemaType type, int count, int limit, String what) {
    if (count > limit) {
      problems.error(
          type.location,
          "%s has %s %s, and a Java class has room for %s. Remove some from your copy of the schema."
              .formatted(Excerpt.of(type.name, 60), count, what, limit));
    }
  }

  private void checkReferences(SchemaType type) {
    for (Field field : type.fields) {
      String coordinate = type.name + "." + field.name();
      checkType(coordinate, field, type.kind == Kind.INPUT_OBJECT);
      for (Field argument : field.arguments()) {
        checkType(coordinate + "(" + argument.name() + ":)", argument, true);
      }
      if (type.oneOf && type.kind == Kind.INPUT_OBJECT && field.required()) {
        problems.error(
            field.location(),
            coordinate + " is required, but belongs to a @oneOf input. Remove its '!'.");
      }
    }
    type.interfaces.forEach(
        (name, location) ->
            checkKind(
                name,
                Kind.INTERFACE,
                location,
                type.name + " implements " + name + ", which is not an interface"));
    type.members.forEach(
        (name, location) ->
            checkKind(
                name,
                Kind.OBJECT,
                location,
                type.name + " has the member " + name + ", which is not an object type"));
    if (type.kind == Kind.INTERFACE && type.interfaces.containsKey(type.name)) {
      problems.error(
          type.location,
          type.name
              + " implements itself, directly or through another interface. Break the cycle.");
    }
  }

  private void checkArguments(Definitions.Directive directive) {
    for (Field argument : directive.arguments()) {
      checkType("@" + directive.name() + "(" + argument.name() + ":)", argument, true);
    }
  }

  private void checkType(String coordinate, Field field, boolean input) {
    String byDefault = field.defaultValue();
    if (byDefault != null && byDefault.contains("\uFFFD") && problems.isMisread(field.location())) {
      problems.error(
          field.location(),
          "The default of "
              + coordinate
              + " has bytes that are not UTF-8. Save the file as UTF-8.");
    }
    String name = field.type().name();
    SchemaType type = types.get(name);
    if (type == null) {
      if (!SchemaModel.BUILT_IN_SCALARS.contains(name)) {
        problems.error(
            field.location(),
            () -> {
              List<String> known =
                  Stream.concat(types.keySet().stream(), SchemaModel.BUILT_IN_SCALARS.stream())
                      .toList();
              return "%s has the type %s, which is not defined. %s"
                  .formatted(
                      coordinate,
                      name,
                      Suggestions.didYouMean(
                          name, known, "Define it, or add 'scalar " + name + "'."));
            });
      }
    } else if (input && type.isComposite()) {
      problems.error(
          field.location(),
          "%s is an input, but %s is an output type. Use a scalar, an enum or an 'input'."
              .formatted(coordinate, name));
    } else if (!input && type.kind == Kind.INPUT_OBJECT) {
      problems.error(
          field.location(),
          "%s is an output, but %s is an input type. Define it with 'type'."
              .formatted(coordinate, name));
    }
  }

  private void checkKind(String name, Kind kind, Location location, String fault) {
    SchemaType type = types.get(name);
    if (type == null || type.kind != kind) {
      problems.error(
          location,
          () -> {
            List<String> known =
                types.values().stream()
                    .filter(each -> each.kind == kind)
                    .map(each -> each.name)
                    .toList();
            return fault
                + " of this schema. "
                + Suggestions.didYouMean(name, known, "Define it with '" + kind.keyword + "'.");
          });
    }
  }

  private void checkImplementations(SchemaType type) {
    type.interfaces.forEach(
        (parent, location) -> {
          for (Field declared : Objects.requireNonNull(types.get(parent)).fields) {
            Field field = type.field(declared.name());
            if (field == null) {
              problems.error(
                  location,
                  "%s implements %s but lacks its field. Add '%s: %s'."
                      .formatted(type.name, parent, declared.name(), declared.type()));
            } else {
              checkField(type.name + "." + field.name(), field, parent, declared);
            }
          }
        });
  }

  private void checkField(String coordinate, Field field, String parent, Field declared) {
    if (!fits(field.type(), declared.type())) {
      problems.error(
          field.location(),
          "%s has the type %s, but %s promises %s. Make the two agree."
              .formatted(coordinate, field.type(), parent, declared.type()));
    }
    for (Field wanted : declared.arguments()) {
      Field argument = field.argument(wanted.name());
      if (argument == null || !argument.type().shape().equals(wanted.type().shape())) {
        problems.error(
            field.location(),
            "%s must take '%s: %s', as it does in %s. Make the two agree."
                .formatted(coordinate, wanted.name(), wanted.type(), parent));
      }
    }
    for (Field argument : field.arguments()) {
      if (argument.required() && declared.argument(argument.name()) == null) {
        problems.error(
            argument.location(),
            "%s requires the argument %s, which %s does not have. Make it optional, or add it there."
                .formatted(coordinate, argument.name(), parent));
      }
    }
  }

  /** Whether each value of {@code type} is a value of {@code declared}. */
  private boolean fits(TypeRef type, TypeRef declared) {
    if (declared.nonNull() && !type.nonNull()) {
      return false;
    } else if (type.element() != null || declared.element() != null) {
      return type.element() != null
          && declared.element() != null
          && fits(type.element(), declared.element());
    }
    SchemaType narrow = types.get(type.name());
    SchemaType wide = types.get(declared.name());
    return type.name().equals(declared.name())
        || (narrow != null
            && wide != null
            && (narrow.interfaces.containsKey(wide.name) || wide.members.containsKey(narrow.name)));
  }
}
