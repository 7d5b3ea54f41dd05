package com.example

import com.fasterxml.jackson.databind.ObjectMapper
import com.fasterxml.jackson.module.kotlin.registerKotlinModule
import org.springframework.context.annotation.Bean
import org.springframework.context.annotation.Configuration
import org.springframework.data.redis.core.RedisTemplate
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer
import org.springframework.data.redis.serializer.RedisSerializer
import org.springframework.security.jackson2.SecurityJackson2Modules
import tools.jackson.module.kotlin.kotlinModule

/** The analyzer reads this file, as it would a user's. */
@Configuration
open class Templates {
    @Bean
    open fun plain2() = template(GenericJackson2JsonRedisSerializer())

    @Bean
    open fun kotlin2() = template(GenericJackson2JsonRedisSerializer().configure { it.registerKotlinModule() })

    @Bean
    open fun plain3() = template(GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().build())

    @Bean
    open fun kotlin3() = template(
        GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().customize { it.addModule(kotlinModule()) }.build(),
    )

    @Bean
    open fun security2(): RedisTemplate<String, Any> {
        val mapper = ObjectMapper()
        mapper.registerModules(SecurityJackson2Modules.getModules(javaClass.classLoader))
        return template(GenericJackson2JsonRedisSerializer(mapper))
    }

    private fun template(values: RedisSerializer<*>): RedisTemplate<String, Any> {
        val template = RedisTemplate<String, Any>()
        template.valueSerializer = values
        return template
    }
}
