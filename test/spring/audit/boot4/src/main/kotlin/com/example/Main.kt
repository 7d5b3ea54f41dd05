package com.example

import java.math.BigDecimal
import kotlin.system.exitProcess
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.runApplication
import org.springframework.context.annotation.Bean
import org.springframework.core.NestedExceptionUtils
import org.springframework.data.redis.connection.RedisConnectionFactory
import org.springframework.data.redis.core.RedisTemplate
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer
import org.springframework.data.redis.serializer.RedisSerializer
import org.springframework.stereotype.Service
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator
import tools.jackson.module.kotlin.kotlinModule

@JvmInline value class TicketNo(val raw: Long)

data class Ticket(val no: TicketNo, val seat: String)

data class Offer(val item: String, val price: BigDecimal)

data class Seat(val row: Int, val label: String)

@Service
class Store(private val redis: RedisTemplate<String, Any>) {
    fun write(id: Long) {
        redis.opsForValue().set("ticket:$id", Ticket(TicketNo(id), "A1"))
        redis.opsForValue().set("offer:$id", Offer("lamp", BigDecimal("19.90")))
        redis.opsForValue().set("seat:$id", Seat(1, "A"))
    }

    fun ticket(id: Long) = redis.opsForValue().get("ticket:$id") as Ticket

    fun offer(id: Long) = redis.opsForValue().get("offer:$id") as Offer

    fun seat(id: Long) = redis.opsForValue().get("seat:$id") as Seat
}

@SpringBootApplication
open class Main {
    @Bean
    open fun redis(factory: RedisConnectionFactory): RedisTemplate<String, Any> {
        val template = RedisTemplate<String, Any>()
        template.connectionFactory = factory
        template.keySerializer = RedisSerializer.string()
        template.valueSerializer = GenericJacksonJsonRedisSerializer.builder()
            .enableDefaultTyping(BasicPolymorphicTypeValidator.builder().allowIfSubType("com.example.").build())
            .customize { it.addModule(kotlinModule()) }
            .build()
        return template
    }
}

fun read(key: String, reader: () -> Any) {
    val failure = runCatching(reader).exceptionOrNull()
    println("$key\t${failure?.let { NestedExceptionUtils.getMostSpecificCause(it).javaClass.simpleName } ?: "reads"}")
}

fun main(args: Array<String>) {
    val store = runApplication<Main>(*args).getBean(Store::class.java)
    store.write(1)
    read("ticket:1") { store.ticket(1) }
    read("offer:1") { store.offer(1) }
    read("seat:1") { store.seat(1) }
    exitProcess(0)
}
