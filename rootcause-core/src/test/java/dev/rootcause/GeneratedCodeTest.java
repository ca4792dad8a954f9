package dev.rootcause;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the names, # stands for a number. */
class GeneratedCodeTest {
  private static Throwable through(String method, int number) {
    String frame = method.replace("#", String.valueOf(number)) + ":1";
    return withStack(new IllegalStateException(), "shop.Db.query:1", frame, "shop.Main.main:1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shop.Billing_$$_jvst542_#._d7charge",
        "shop.Billing_$$_javassist_#.charge",
        "shop.Billing$$FastClassByGuice$$a#.GUICE$TRAMPOLINE",
        "shop.Billing$$EnhancerByGuice$$#.charge",
        "shop.Billing$$OwbNormalScopeProxy#.charge",
        "shop.Billing$$$view#.charge",
        "shop.Billing$auxiliary$x#.call",
        "shop.Order__Accessor_k#zq.setProperty",
        "spel.Ex#.getValue",
        "ASMAccessorImpl_#.getValue",
        "Billing#_groovyProxy.charge",
        "shop.core.proxy$java.lang.Object$ff#.toString"
      })
  void proxy_neitherPrintsNorCounts(String method) {
    Throwable direct =
        withStack(new IllegalStateException(), "shop.Db.query:1", "shop.Main.main:1");
    assertThat(Reports.fingerprint(through(method, 1))).isEqualTo(Reports.fingerprint(direct));
    assertThat(Reports.render(through(method, 1))).doesNotContain(method.replace("#", "1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Script#.run",
        "Script#$_run_closure#$_closure#.doCall",
        "script170000000000#.run",
        "Script_0123456789abcdef0123456789abcde#.run",
        "SimpleTemplateScript#.run",
        "shop.Billing$_charge_closure#.doCall",
        "shop.core$charge$fn__#.invoke",
        "user$eval#$fn__#$iter__#__#.invoke",
        "shop.core$reify__#.run",
        "org.python.pycode._pyx#.f$0",
        "org.mozilla.javascript.gen.rules_js_#._c_script_0"
      })
  void script_printsAndCountsWithoutItsNumber(String method) {
    assertThat(Reports.fingerprint(through(method, 1)))
        .isEqualTo(Reports.fingerprint(through(method, 27)))
        .isNotEqualTo(Reports.fingerprint(through("java.lang.Thread.run", 0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shop.Step#.run",
        "Step#.run",
        "shop.Script#.run",
        "Script#Runner.run",
        "Script1.step#",
        "shop.spel.Ex#.run",
        "shop.V1__#.migrate",
        "shop.A$B.step__#",
        "shop.core$sha#.invoke",
        "shop.core$step_#$fn__7.invoke"
      })
  void digitsThatAPersonWrote_count(String method) {
    assertThat(Reports.fingerprint(through(method, 1)))
        .isNotEqualTo(Reports.fingerprint(through(method, 2)));
  }
}
