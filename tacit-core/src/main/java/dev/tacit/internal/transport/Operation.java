package dev.tacit.internal.transport;

import dev.tacit.JsonData;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.json.JsonText;
import dev.tacit.spi.Request;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** A request, and the form in which its document travels. */
public record Operation(Request request, Form form) {
  /** What stands for the document. */
  public enum Form {
    TEXT,
    /** Apollo's {@code persistedQuery} extension alone. */
    HASH,
    HASH_AND_TEXT,
    /** The {@code documentId} of the GraphQL over HTTP draft. */
    DOCUMENT_ID
  }

  public boolean mutation() {
    return request.kind() == Request.Kind.MUTATION;
  }

  /** The members of the JSON body, which are also the parameters of a GET. */
  public Map<String, JsonData> parameters() {
    Map<String, JsonData> parameters = new LinkedHashMap<>();
    Map<String, JsonData> extensions = request.extensions();
    if (form == Form.TEXT || form == Form.HASH_AND_TEXT) {
      parameters.put("query", JsonData.of(request.document()));
    } else if (form == Form.DOCUMENT_ID) {
      parameters.put("documentId", JsonData.of("sha256:" + Json.sha256(request.document())));
    }
    if (form == Form.HASH || form == Form.HASH_AND_TEXT) {
      Map<String, Object> persisted = new LinkedHashMap<>();
      persisted.put("version", 1);
      persisted.put("sha256Hash", Json.sha256(request.document()));
      extensions = new LinkedHashMap<>(extensions);
      extensions.put("persistedQuery", JsonData.of(persisted));
    }
    if (request.operationName() != null) {
      parameters.put("operationName", JsonData.of(request.operationName()));
    }
    if (request.variables().isObject() && !request.variables().asMap().isEmpty()) {
      parameters.put("variables", request.variables());
    }
    if (!extensions.isEmpty()) {
      parameters.put("extensions", JsonData.of(extensions));
    }
    return parameters;
  }

  /** The JSON body. */
  public byte[] body() {
    StringBuilder text = new StringBuilder(request.document().length() + 128);
    return JsonText.append(text, parameters()).toString().getBytes(StandardCharsets.UTF_8);
  }

  public static byte[] utf8(JsonData json) {
    return json.toString().getBytes(StandardCharsets.UTF_8);
  }
}
