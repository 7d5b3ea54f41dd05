package com.example

import com.fasterxml.jackson.databind.ObjectMapper
import org.hibernate.collection.spi.PersistentBag
import org.hibernate.collection.spi.PersistentSet
import org.springframework.data.domain.PageImpl
import org.springframework.data.domain.PageRequest
import org.springframework.data.redis.serializer.RedisSerializer
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken
import org.springframework.security.core.authority.SimpleGrantedAuthority
import org.springframework.security.core.context.SecurityContextImpl
import org.springframework.security.core.userdetails.User

private val ROLES = arrayListOf(SimpleGrantedAuthority("text"))

/** The project's classes hold what the model's samples hold. */
private val VALUES = listOf(
    Plain(7, "text"),
    WithDefaults(7, "text"),
    Flagged(true, "text"),
    Renamed(7, "text"),
    RenamedGetter("text"),
    Hidden(7, "text"),
    HiddenWithDefault(7, "text"),
    Secretive(7, "text"),
    Computed("text"),
    Mutable().apply { isActive = true; name = "text" },
    Listing(arrayListOf("text"), hashMapOf("text" to 7)),
    Order(OrderNo(7), "text"),
    Login().apply { authorities = ROLES },
    AnnotatedLogin().apply { authorities = ROLES },
    emptyList<String>(),
    hashMapOf("id" to 7L),
    ROLES[0],
    PageImpl(arrayListOf("text"), PageRequest.of(0, 1), 7),
    PageRequest.of(0, 1),
    User("name", "secret", ROLES),
    UsernamePasswordAuthenticationToken("name", null),
    SecurityContextImpl(UsernamePasswordAuthenticationToken("name", null)),
)

/** These can be written only inside a session of Hibernate's. */
private val ONLY_READ = listOf(PersistentBag::class.java, PersistentSet::class.java)

/** Prints a line of JSON for each value and serializer: what is written, and what a read of it returns or throws. */
@Suppress("UNCHECKED_CAST")
fun main() {
    val templates = with(Templates()) {
        mapOf("plain2" to plain2(), "kotlin2" to kotlin2(), "plain3" to plain3(), "kotlin3" to kotlin3(), "security2" to security2())
    }
    for (value in VALUES + ONLY_READ) {
        for ((name, template) in templates) {
            val serializer = template.valueSerializer as RedisSerializer<Any>
            val type = (value as? Class<*> ?: value.javaClass).name
            val bytes = if (value is Class<*>) """["$type",["text"]]""".toByteArray() else serializer.serialize(value)!!
            val read = runCatching { serializer.deserialize(bytes) }
            val row = mapOf(
                "type" to type,
                "template" to name,
                "json" to String(bytes),
                "exception" to read.exceptionOrNull()?.let { generateSequence(it, Throwable::cause).last().javaClass.simpleName },
            )
            println(ObjectMapper().writeValueAsString(row))
        }
    }
}
