package dev.tacit.codegen;

import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.NullValue;
import graphql.language.ObjectField;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.schema.Coercing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A custom scalar whose values are plain JSON. */
final class PlainScalar implements Coercing<Object, Object> {
  @Override
  public Object serialize(Object value, GraphQLContext context, Locale locale) {
    return value;
  }

  @Override
  public Object parseValue(Object value, GraphQLContext context, Locale locale) {
    return value;
  }

  @Override
  public Value<?> valueToLiteral(Object value, GraphQLContext context, Locale locale) {
    return literalOf(value);
  }

  private static Value<?> literalOf(@Nullable Object value) {
    if (value instanceof List<?> items) {
      ArrayValue.Builder array = ArrayValue.newArrayValue();
      items.forEach(item -> array.value(literalOf(item)));
      return array.build();
    } else if (value instanceof Map<?, ?> members) {
      ObjectValue.Builder object = ObjectValue.newObjectValue();
      members.forEach(
          (name, member) ->
              object.objectField(new ObjectField(name.toString(), literalOf(member))));
      return object.build();
    } else if (value instanceof Number) {
      BigDecimal number = new BigDecimal(value.toString());
      return number.scale() == 0 ? new IntValue(number.toBigInteger()) : new FloatValue(number);
    } else if (value instanceof Boolean flag) {
      return BooleanValue.of(flag);
    }
    return value == null ? NullValue.of() : StringValue.of(value.toString());
  }

  @Override
  public @Nullable Object parseLiteral(
      Value<?> value, CoercedVariables variables, GraphQLContext context, Locale locale) {
    if (value instanceof ArrayValue array) {
      List<@Nullable Object> items = new ArrayList<>();
      array.getValues().forEach(item -> items.add(parseLiteral(item, variables, context, locale)));
      return items;
    } else if (value instanceof ObjectValue object) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      object
          .getObjectFields()
          .forEach(
              each ->
                  members.put(
                      each.getName(), parseLiteral(each.getValue(), variables, context, locale)));
      return members;
    } else if (value instanceof VariableReference variable) {
      return variables.get(variable.getName());
    } else if (value instanceof StringValue text) {
      return text.getValue();
    } else if (value instanceof IntValue number) {
      return number.getValue();
    } else if (value instanceof FloatValue number) {
      return number.getValue();
    } else if (value instanceof BooleanValue flag) {
      return flag.isValue();
    }
    return value instanceof EnumValue name ? name.getName() : null;
  }
}
