package shop.targets

import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.yield

private fun fail(): Int = throw IllegalStateException("failed")

private fun greet(
    name: String,
    times: Int = 2,
): Int {
    // > name="a" times=2
    return fail()
}

fun defaultArguments() = greet("a")

private inline fun twice(block: (Int) -> Unit) {
    for (round in 1..2) block(round)
}

fun inlineFunction() {
    val outer = "o"
    twice { turn ->
        // > turn=2 outer="o"
        if (turn == 2) fail()
    }
}

private fun String.shout(level: Int): Int {
    // > receiver="hey" level=3
    return fail()
}

fun extension() = "hey".shout(3)

fun lambda() {
    val captured = listOf(1).size
    // > captured=1 item="i"
    val block = { item: String -> captured + fail() }
    // > captured=1
    block("i")
}

fun result() {
    val id = listOf(1).size
    // > id=1
    val result = runCatching { fail() }
    result.getOrThrow()
}

private suspend fun fetch(id: Int): Int {
    yield()
    // > 3 times: id=7
    return fail() + id
}

private suspend fun serve(route: String): Int {
    try {
        // >> in shop.targets.KotlinKt.serve(Unknown Source): route="/a"
        return fetch(7)
    } finally {
        println(route)
    }
}

fun suspending() {
    val request = listOf(1).size
    // > request=1
    runBlocking { serve("/a") }
}

fun suspendingOnAnotherThread() {
    runBlocking { withContext(Dispatchers.IO) { fetch(7) } }
}

fun suspendingToItsEndOnAnotherThread() {
    val request = listOf(1, 2).size
    // > request=2
    runBlocking(Dispatchers.IO) { fetch(7) }
}

private fun itemAt(
    cells: Array<String>,
    list: MutableList<String>,
    from: Int,
    way: Int,
): Int {
    var i = from
    return when (way) {
        // > cells[i]="b" cells=["a", "b"] i=1 list=["x", "y"] from=1 way=0
        0 -> Integer.parseInt(cells[i])
        // > cells=["a", "b"] i=2 list=["x", "y"] from=1 way=1
        1 -> Integer.parseInt(cells[i++])
        // > list[i]="y" list=["x", "y"] i=1 cells=["a", "b"] from=1 way=2
        2 -> Integer.parseInt(list[i])
        // > list=["y"] cells=["a", "b"] from=1 way=3 i=1
        else -> Integer.parseInt(list.removeAt(0))
    }
}

fun items() {
    for (way in 0..3) {
        // > way=0
        // > way=1
        // > way=2
        // > way=3
        runCatching { itemAt(arrayOf("a", "b"), mutableListOf("x", "y"), 1, way) }.onFailure { it.printStackTrace(System.out) }
    }
}
