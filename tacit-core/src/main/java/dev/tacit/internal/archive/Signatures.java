package dev.tacit.internal.archive;

import dev.tacit.internal.schema.Argument;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.InputType;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.schema.ObjectType;
import java.util.stream.Collectors;

/** What must be the same, then and now, for exported data to mean the same. */
final class Signatures {
  private Signatures() {}

  /** How objects of the type are identified. */
  static String of(ObjectType type) {
    KeyRule rule = type.keyRule();
    String fields =
        rule.fields().stream()
            .map(field -> field.name() + ":" + of(field))
            .collect(Collectors.joining(","));
    return type.isRoot() ? "root" : (rule.computed() == null ? "" : "computed:") + fields;
  }

  /**
   * The field's type, how it is read, and the arguments that apply without being given. Generated
   * code does not hold the values of defaults, so where one may apply the whole schema must be the
   * same.
   */
  static String of(Field field) {
    StringBuilder signature = new StringBuilder(field.type().toString());
    if (field.type().named() instanceof LeafType leaf) {
      signature.append(" as ").append(leaf.javaType().getSimpleName());
    }
    field.arguments().values().stream()
        .filter(Argument::hasDefault)
        .map(Argument::name)
        .sorted()
        .forEach(name -> signature.append(' ').append(name).append('='));
    if (field.arguments().values().stream()
        .anyMatch(each -> each.hasDefault() || each.type().named() instanceof InputType)) {
      signature.append(" in ").append(field.owner().model().schema().digest());
    }
    return signature.toString();
  }
}
