package dev.tacit.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.JsonData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTextTest {
  private static final String AWKWARD = "a\"\\/\0\b\t\n\f\r\u001f\u007f\u00e9\u2028\ud83d\ude00";

  @Test
  void anyTextComesBackThroughUtf8AndJacksonsParser() {
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(6), 0, AWKWARD.length())
          .forEach(at -> text.append(AWKWARD.charAt(at)));
      JsonData value =
          JsonData.of(
              Map.of(AWKWARD, Arrays.asList(text.toString(), null, true, i - 0.5, List.of())));
      assertThat(JsonData.parse(new String(value.toString().getBytes(UTF_8), UTF_8)))
          .isEqualTo(value);
    }
  }

  @Test
  void onlyWhatMustBeIsEscaped() {
    assertThat(JsonData.of(List.of("\u00e9/\ud83d\ude00\n\u001f\ud83d", 1L << 40)))
        .hasToString("[\"\u00e9/\ud83d\ude00\\n\\u001F\\uD83D\",1099511627776]");
  }
}
