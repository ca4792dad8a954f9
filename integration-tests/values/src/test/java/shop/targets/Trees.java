package shop.targets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;

@SuppressWarnings("UnusedVariable")
public final class Trees {
  private Trees() {}

  public static void jsonTrees() throws Exception {
    JsonNode a = new ObjectMapper().readTree("{\"id\":7,\"to\":[null,\"x\"],\"token\":\"CANARY\"}");
    JsonElement b = JsonParser.parseString("{\"id\":\"8\",\"to\":[null,true]}");
    // > a={id=7, to=[null, "x"], token=[redacted]} b={id="8", to=[null, true]}
    Fail.now();
  }
}
