package dev.tacit.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import graphql.language.AstPrinter;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A hash of all that decides what cached data means: not descriptions, deprecations or order.
 * Stores name their records by it, so for one schema it must stay the same in every release.
 */
final class SchemaDigest {
  private final SortedSet<String> facts = new TreeSet<>();

  private SchemaDigest() {}

  static String of(SchemaModel schema, Map<String, ScalarMapping> scalars) {
    SchemaDigest digest = new SchemaDigest();
    digest.facts.add("query " + schema.query().name);
    schema.types().forEach(digest::add);
    schema.readerDirectives().forEach(each -> digest.add("@" + each.name(), each.arguments()));
    scalars.forEach(
        (name, mapping) ->
            digest.facts.add(
                "map " + name + " " + (mapping.codec() == null ? mapping.javaType() : "codec")));
    try {
      byte[] text = String.join("\n", digest.facts).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256", e);
    }
  }

  private void add(SchemaType type) {
    facts.add(type.kind.keyword + " " + type.name);
    for (var names :
        List.of(type.interfaces.keySet(), type.members.keySet(), type.values.keySet())) {
      names.forEach(name -> facts.add(type.name + " has " + name));
    }
    add(type.name, type.fields);
  }

  private void add(String owner, List<Field> fields) {
    for (Field field : fields) {
      String name = owner + "." + field.name();
      String given = field.defaultValue();
      facts.add(name + ":" + field.type() + (given == null ? "" : "=" + canonical(given)));
      add(name, field.arguments());
    }
  }

  private static String canonical(String literal) {
    try {
      return AstPrinter.printAstCompact(Parser.parseValue(literal));
    } catch (InvalidSyntaxException e) {
      return literal;
    }
  }
}
