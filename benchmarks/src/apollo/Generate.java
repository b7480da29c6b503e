import com.apollographql.apollo.compiler.ApolloCompiler;
import com.apollographql.apollo.compiler.CodegenOptions;
import com.apollographql.apollo.compiler.CodegenSchemaOptions;
import com.apollographql.apollo.compiler.InputFile;
import com.apollographql.apollo.compiler.OptionsKt;
import com.apollographql.apollo.compiler.TargetLanguage;
import com.apollographql.apollo.compiler.codegen.SourceOutputKt;
import java.io.File;
import java.util.List;

/** Runs Apollo Kotlin's compiler, as its Gradle plugin would. */
final class Generate {
  public static void main(String[] args) {
    File schema = new File(args[0]);
    File operations = new File(args[1]);
    File out = new File(args[2]);
    if (Math.max(schema.lastModified(), operations.lastModified()) < out.lastModified()) {
      return;
    }
    SourceOutputKt.writeTo(
        ApolloCompiler.INSTANCE.buildSchemaAndOperationsSources(
            List.of(new InputFile(schema, schema.getName())),
            List.of(new InputFile(operations, operations.getName())),
            new CodegenSchemaOptions(),
            OptionsKt.buildIrOptions(null, null, null, null, null, null, null, null, null, null),
            javaModels(),
            null, null, null, null, null, null, null, null, null), // no hooks
        out,
        true,
        null);
  }

  /** Null stands for an option's default. */
  private static CodegenOptions javaModels() {
    boolean primitiveTypes = true;
    return OptionsKt.buildCodegenOptions(
        TargetLanguage.JAVA, null, null, null, null,
        null, null, null, null, null, null, null, null, null, null, null, null, null, null,
        primitiveTypes, null, null, null, "dev.tacit.benchmarks.calls.apollo", null);
  }
}
