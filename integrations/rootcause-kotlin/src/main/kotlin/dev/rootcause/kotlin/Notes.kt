package dev.rootcause.kotlin

import dev.rootcause.ScopedNote
import dev.rootcause.internal.door.ReportDoor
import kotlinx.coroutines.ThreadContextElement
import kotlinx.coroutines.currentCoroutineContext
import kotlin.coroutines.CoroutineContext

/**
 * Runs [body] inside a note. Reports that this coroutine or its children make meanwhile get it as a
 * keyed attachment, on whichever thread. Use it in place of [ScopedNote], which stays with a thread.
 *
 * Inside it, the thread's own scoped notes are out of sight. A plain exception does not take the
 * note with it, so wrap that with [reporting] inside the note.
 */
public suspend fun <T> withNote(
    key: String,
    value: Any?,
    body: suspend () -> T,
): T = within(OpenNotes(currentCoroutineContext()[OpenNotes]?.notes.orEmpty() + (key to value)), body)

/** Takes the place of the thread's own notes for as long as the coroutine runs on it. */
private class OpenNotes(
    val notes: List<Pair<String, Any?>>,
) : ThreadContextElement<Runnable> {
    companion object Key : CoroutineContext.Key<OpenNotes>

    override val key get() = Key

    override fun updateThreadContext(context: CoroutineContext): Runnable =
        ReportDoor.setNotesAside().also { notes.forEach { (key, value) -> ScopedNote.open(key, value) } }

    override fun restoreThreadContext(
        context: CoroutineContext,
        oldState: Runnable,
    ) = oldState.run()
}
