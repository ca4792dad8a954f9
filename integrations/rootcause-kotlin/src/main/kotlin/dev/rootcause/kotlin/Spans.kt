package dev.rootcause.kotlin

import io.opentelemetry.api.trace.SpanBuilder
import io.opentelemetry.api.trace.StatusCode
import io.opentelemetry.context.Context
import io.opentelemetry.extension.kotlin.asContextElement
import java.util.concurrent.CancellationException

/**
 * Runs [body] in a new span, which follows the coroutine across dispatchers. What it throws is
 * rethrown unchanged, and recorded on the span unless it is a cancellation.
 */
public suspend fun <T> SpanBuilder.inSpan(body: suspend () -> T): T {
    val span = startSpan()
    try {
        return within(Context.current().with(span).asContextElement(), body)
    } catch (failure: Throwable) {
        if (failure !is CancellationException) {
            span.setStatus(StatusCode.ERROR)
            // The SDK reads the exception, whose accessors may throw. That must not replace it.
            runCatching { span.recordException(failure) }
        }
        throw failure
    } finally {
        span.end()
    }
}
