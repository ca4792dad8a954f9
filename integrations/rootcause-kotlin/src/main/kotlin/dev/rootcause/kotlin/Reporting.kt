package dev.rootcause.kotlin

import dev.rootcause.Report
import java.util.concurrent.CancellationException

/**
 * Returns what [body] returns, or throws a [Report] above what it throws. The body may suspend.
 *
 * ```
 * val price = reporting({ "Cannot price $sku" }) { prices.fetch(sku) }
 * ```
 *
 * The [message] is only built on failure. Cancellation, a coroutine's timeout and an [Error] pass
 * untouched, and an [InterruptedException] sets the interrupt flag again.
 */
@Suppress("INVISIBLE_REFERENCE", "INVISIBLE_MEMBER")
// Without it, the report's line would be a made-up one beyond the end of the caller's file.
@kotlin.internal.InlineOnly
public inline fun <T> reporting(
    message: () -> String,
    body: () -> T,
): T {
    try {
        return body()
    } catch (failure: Exception) {
        if (failure is CancellationException) throw failure
        if (failure is InterruptedException) Thread.currentThread().interrupt()
        val text =
            try {
                message()
            } catch (broken: Throwable) {
                "<message threw " + broken.javaClass.name + ">"
            }
        throw Report(text, failure)
    }
}
