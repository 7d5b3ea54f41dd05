package com.example.compiled.kinds

import java.io.Serializable

data class Bodiless(val id: Long, var name: String? = null) : Serializable

open class WithBody(val lines: List<String>) : Serializable {
    val total by lazy { lines.sumOf { it.length } }

    internal fun describe(prefix: String = "") = "$prefix$total"
}

class WithCompanion : Serializable {
    companion object Factory {
        @JvmStatic fun empty() = WithCompanion()
    }
}

class EmptyCompanion : Serializable {
    companion object
}

class Constrained<T>(val item: T) : Serializable where T : Comparable<T> { val size = 1 }

class Delegating(items: List<String>) : Serializable, List<String> by items

sealed class Event : Serializable {
    object Started : Event()

    data class Failed(
        val reason: String,
    ) : Event() {}
}
