package shop

import dev.rootcause.Hooks
import dev.rootcause.Reports
import dev.rootcause.kotlin.inSpan
import dev.rootcause.kotlin.reporting
import dev.rootcause.kotlin.withNote
import dev.rootcause.otel.RootcauseSpanProcessor
import dev.rootcause.otel.SpanCollector
import io.opentelemetry.api.trace.Tracer
import io.opentelemetry.sdk.trace.SdkTracerProvider
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import java.io.File

suspend fun price(
    tracer: Tracer,
    sku: String,
): String =
    tracer.spanBuilder("price").setAttribute("sku", sku).inSpan {
        withNote("list", "winter") {
            reporting({ "Cannot price $sku" }) {
                withContext(Dispatchers.IO) { File("no-such-prices.csv").readText() }
            }
        }
    }

/** Prices an article from a file that is not there, and prints why that failed. */
fun main() {
    val tracing = SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build()
    Hooks.builder().reportCreationHook(SpanCollector.create()).install()
    runBlocking { runCatching { price(tracing.get("shop"), "A-113") } }.onFailure(Reports::print)
}
