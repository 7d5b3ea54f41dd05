package com.example

import com.fasterxml.jackson.annotation.JsonIgnore
import com.fasterxml.jackson.annotation.JsonProperty
import org.springframework.security.core.GrantedAuthority

data class Plain(val id: Long, val name: String)

data class WithDefaults(val id: Long = 0, val name: String = "")

data class Flagged(val isActive: Boolean = false, val name: String? = null)

data class Renamed(@JsonProperty("key") val id: Long, @JsonProperty("title") val name: String)

data class RenamedGetter(@get:JsonProperty("title") val name: String)

data class Hidden(val id: Long, @get:JsonIgnore val name: String)

data class HiddenWithDefault(val id: Long, @get:JsonIgnore val name: String = "")

data class Secretive(val id: Long, private val name: String)

data class Computed(val name: String) {
    val size: Int get() = name.length
}

class Mutable {
    var isActive: Boolean = false
    lateinit var name: String
}

data class Listing(val names: List<String>, val sizes: Map<String, Long>)

@JvmInline
value class OrderNo(val raw: Long)

data class Order(val no: OrderNo, val name: String)

open class Login {
    var authorities: List<GrantedAuthority>? = null
}

@com.fasterxml.jackson.annotation.JsonIgnoreProperties(ignoreUnknown = true)
open class AnnotatedLogin {
    var authorities: List<GrantedAuthority>? = null
}
