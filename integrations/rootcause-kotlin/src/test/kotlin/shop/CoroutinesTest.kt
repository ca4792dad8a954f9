package shop

import dev.rootcause.Hooks
import dev.rootcause.Report
import dev.rootcause.Reports
import dev.rootcause.kotlin.inSpan
import dev.rootcause.kotlin.reporting
import dev.rootcause.kotlin.withNote
import dev.rootcause.otel.RootcauseSpanProcessor
import dev.rootcause.otel.SpanCollector
import dev.rootcause.otel.SpanTrace
import dev.rootcause.testing.Jvm
import dev.rootcause.testing.Project
import dev.rootcause.testing.ReportJson
import io.opentelemetry.sdk.trace.SdkTracerProvider
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.coroutines.yield
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Test
import java.io.IOException
import java.util.concurrent.Executors

class CoroutinesTest {
    private val tracing = SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build()
    private val tracer = tracing.get("test")
    private val hooks = Hooks.builder().reportCreationHook(SpanCollector.create()).install()

    @AfterEach
    fun close() {
        hooks.close()
        tracing.close()
    }

    private suspend fun <T> insideAll(body: suspend () -> T): T =
        tracer.spanBuilder("a").inSpan { withNote("k", 1) { reporting({ "m" }) { body() } } }

    private fun surroundings(): List<String> {
        val report = Report("x")
        val notes = Reports.tree(report).attachments().filter { it.key().isPresent }
        return notes.map { it.toString() } +
            SpanTrace
                .of(report)
                .get()
                .spans()
                .map { it.name() }
    }

    @Test
    fun allThree_returnTheBodysValueAfterASuspension() {
        assertThat(runBlocking { insideAll { delay(1).let { 41 + 1 } } }).isEqualTo(42)
    }

    @Test
    fun report_isAtTheUsersLine() {
        val line = Throwable().stackTrace[0].lineNumber
        val thrown = runCatching { reporting({ error("broken") }) { throw IOException("disk") } }.exceptionOrNull()!!

        assertThat(thrown.stackTrace[0].toString()).endsWith("report_isAtTheUsersLine(CoroutinesTest.kt:${line + 1})")
        assertThat(Reports.toLine(thrown)).isEqualTo("<message threw java.lang.IllegalStateException>: disk")
    }

    @Test
    fun cancellationAndTimeouts_passUntouched() {
        val cancelled = CancellationException("stop")

        assertThat(runBlocking { runCatching { insideAll { throw cancelled } } }.exceptionOrNull()).isSameAs(cancelled)
        assertThat(runBlocking { withTimeoutOrNull<String>(10) { insideAll { awaitCancellation() } } }).isNull()
    }

    @Test
    fun plainException_isRethrownItselfAndShowsItsSpan() {
        val failure = IOException()

        val thrown = runBlocking { runCatching { tracer.spanBuilder("a").inSpan { yield().also { throw failure } } } }

        assertThat(thrown.exceptionOrNull()).isSameAs(failure)
        assertThat(Reports.render(failure)).contains("where it was thrown\n │ │ a\n")
    }

    @Test
    fun tenThousandCoroutinesOnTwoThreads_seeTheirOwnNotesAndSpansAlone() {
        Executors.newFixedThreadPool(2).asCoroutineDispatcher().use { threads ->
            val seen =
                runBlocking(threads) {
                    List(10_000) { i ->
                        async {
                            val inside =
                                tracer.spanBuilder("s$i").inSpan {
                                    withNote("outer", i) {
                                        yield()
                                        val inner = withNote("inner", i) { withContext(Dispatchers.IO) { surroundings() } }
                                        yield()
                                        inner + "then" + surroundings()
                                    }
                                }
                            yield()
                            inside + "after" + surroundings()
                        }
                    }.awaitAll()
                }

            assertThat(seen).isEqualTo(List(10_000) { listOf("outer: $it", "inner: $it", "s$it", "then", "outer: $it", "s$it", "after") })
        }
    }

    @Test
    fun recoveredCopy_printsOnceWithBothStacks() {
        val thrown =
            runBlocking {
                // Only a caller that has suspended gets a copy. This job cannot run until it has.
                val callerSuspended = launch {}
                runCatching {
                    withContext(Dispatchers.IO) {
                        callerSuspended.join()
                        throw IOException("disk")
                    }
                }
            }.exceptionOrNull()!!

        assertThat(thrown.cause).`as`("a copy, under -ea").hasSameClassAs(thrown)
        assertThat(Reports.render(thrown)).containsOnlyOnce("disk").contains("Stack trace\n", "Stack trace of the coroutine\n")
        assertThat(Reports.toLine(thrown)).isEqualTo("disk")
        assertThat(Reports.fingerprint(thrown)).isEqualTo(Reports.fingerprint(thrown.cause))
        assertThat(ReportJson.parse(Reports.toJson(thrown)).at("/error/coroutineFrames").size()).isPositive()
    }

    @Test
    fun example_runsAndIsWhatTheManualShows() {
        val output =
            Jvm
                .program("shop.PricesKt")
                .options("-ea")
                .run()
                .output()
        println(output)
        val shown = Project.read("docs/guide.md").substringAfter("```kotlin\n").substringBefore("```")

        assertThat(output).contains("● Cannot price A-113", "list: winter", "price{sku=\"A-113\"}").containsOnlyOnce("no-such-prices")
        assertThat(Project.read("integrations/rootcause-kotlin/src/test/kotlin/shop/Prices.kt")).contains(shown)
    }
}
