package dev.rootcause.kotlin

import kotlinx.coroutines.withContext
import kotlin.coroutines.CoroutineContext

/** Works as [withContext], but throws the body's own exception where that would throw a copy. */
internal suspend fun <T> within(
    element: CoroutineContext,
    body: suspend () -> T,
): T {
    var own: Throwable? = null
    try {
        return withContext(element) {
            try {
                body()
            } catch (failure: Throwable) {
                own = failure
                throw failure
            }
        }
    } catch (thrown: Throwable) {
        throw own ?: thrown
    }
}
