package sample;

import dev.tacit.JsonData;
import dev.tacit.ScalarCodec;

public record Isbn(String digits) {
  public static final class Codec implements ScalarCodec<Isbn> {
    @Override
    public Isbn decode(JsonData json) {
      return new Isbn(json.asString());
    }

    @Override
    public JsonData encode(Isbn value) {
      return JsonData.of(value.digits());
    }
  }
}
