package dev.rootcause;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class JsonTest {
  @Test
  void holdsTheWholeTreeWithTypedValues() {
    Report report =
        withStack(
                new Report("top", withStack(new IOException("disk"), "java.io.File.open:3")),
                "shop.A.a:1")
            .attach("n", 7)
            .attach("price", new BigDecimal("1.50"))
            .attach("ids", new int[] {1, 2})
            .attach(Map.of("ok", true))
            .attach(Attachment.note("hm"));
    String json = Reports.toJson(report);
    JsonNode error = ReportJson.parse(json).get("error");
    assertThat(Instant.parse(error.get("time").asString()))
        .isEqualTo(Reports.tree(report).time().orElseThrow());
    assertThat(
            json.replaceAll("\"(time|fingerprint)\":\"[^\"]*\",|java.util.Imm[^\"]*", "")
                .replace('"', '\''))
        .isEqualTo(
            """
        {'formatVersion':1,'error':{'type':'dev.rootcause.Report','message':'top',\
        'location':{'class':'shop.A','method':'a','file':'A.java','line':1},'thread':'main',\
        'attachments':[{'kind':'value','key':'n','type':'java.lang.Integer','value':7},\
        {'kind':'value','key':'price','type':'java.math.BigDecimal','value':1.50},\
        {'kind':'value','key':'ids','type':'[I','value':[1,2]},\
        {'kind':'value','type':'','value':{'ok':true}},\
        {'kind':'note','type':'java.lang.String','value':'hm'}],\
        'frames':[{'class':'shop.A','method':'a','file':'A.java','line':1}],\
        'children':[{'type':'java.io.IOException','message':'disk',\
        'location':{'class':'java.io.File','method':'open','file':'File.java','line':3},'attachments':[],\
        'frames':[{'class':'java.io.File','method':'open','file':'File.java','line':3}],'children':[]}]}}\
        """);
  }

  @Test
  void awkwardValues_giveValidJson() {
    Report report =
        new Report("\"\\\n\t\0\u007f\u2028 😀 \ud800")
            .attach(Double.NaN)
            .attach(Float.NEGATIVE_INFINITY)
            .attach(StackTrace.capture());
    String json = Reports.toJson(report);
    JsonNode error = ReportJson.parse(json).get("error");
    assertThat(json).hasLineCount(1);
    assertThat(error.get("message").asString()).isEqualTo("\"\\\n\t\0\u007f\u2028 😀 \ufffd");
    assertThat(error.at("/attachments/0/value").asString()).isEqualTo("NaN");
    assertThat(error.at("/attachments/1/value").asString()).isEqualTo("-Infinity");
    assertThat(error.at("/attachments/2/frames/0/method").asString())
        .isEqualTo("awkwardValues_giveValidJson");
  }

  @Test
  void schema_rejectsAMalformedReport() {
    assertThatThrownBy(() -> ReportJson.parse("{\"formatVersion\":1,\"error\":{\"type\":1}}"))
        .isInstanceOf(AssertionError.class);
  }
}
