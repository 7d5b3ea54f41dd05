// Ways to configure in Kotlin: the slots and injections that we report must equal the running beans'.
import { JSON_VALUES } from '../parts';
import { client, template, templateWith, typedMapper } from './parts';

const named = (name, statements) => template(statements, { name });

export const STYLE_SCENARIOS = [
  {
    name: 'scope functions',
    source: `
    @Bean
    fun assigned(factory: RedisConnectionFactory): RedisTemplate<String, Any> {
        val template: RedisTemplate<String, Any> = RedisTemplate()
        template.connectionFactory = factory
        template.keySerializer = StringRedisSerializer()
        template.hashKeySerializer = template.keySerializer!!
        template.setValueSerializer(Jackson2JsonRedisSerializer<Any>(Any::class.java))
        return template
    }
    @Bean
    fun viaAlso(factory: RedisConnectionFactory) = RedisTemplate<String, Any>().also {
        it.connectionFactory = factory
        it.hashKeySerializer = StringRedisSerializer.UTF_8
    }.also { template -> template.valueSerializer = ${JSON_VALUES} }
    @Bean
    fun viaWith(factory: RedisConnectionFactory) = with(RedisTemplate<String, Any>()) {
        connectionFactory = factory
        RedisSerializer.string().let { text -> keySerializer = text; hashValueSerializer = text }
        this
    }
    @Bean
    fun viaRun(factory: RedisConnectionFactory): RedisTemplate<*, *> = RedisTemplate<Any, Any>().run {
        this.connectionFactory = factory
        setDefaultSerializer(${JSON_VALUES})
        keySerializer = stringSerializer
        afterPropertiesSet()
        return this
    }
    @Bean
    fun viaLet(factory: RedisConnectionFactory): StringRedisTemplate = StringRedisTemplate(factory).let {
        it.hashValueSerializer = RedisSerializer.java()
        return@let it
    }
    ${named('noDefault', 'isEnableDefaultSerializer = false\nkeySerializer = RedisSerializer.string()')}`,
  },
  {
    name: 'nested receivers',
    source: `
    private val hashKeySerializer = GenericToStringSerializer(Any::class.java)
    ${named('shadowed', 'val valueSerializer = RedisSerializer.json()\nthis.hashValueSerializer = valueSerializer\nkeySerializer = this@App.hashKeySerializer')}
    ${named('inner', 'jacksonObjectMapper().apply {\nvalueSerializer = GenericJackson2JsonRedisSerializer(this)\n}')}
    @Bean
    fun labelled(factory: RedisConnectionFactory) = RedisTemplate<String, Any>().apply template@{
        connectionFactory = factory
        StringRedisSerializer().apply { this@template.keySerializer = this }
        textFields()
    }
    private fun RedisTemplate<*, *>.textFields() = StringRedisSerializer().run { this@textFields.hashKeySerializer = this }`,
  },
  {
    name: 'conditions',
    source: `
    enum class Codec { TEXT, JSON }
    private fun serializerOf(codec: Codec = Codec.JSON): RedisSerializer<*> = when (codec) {
        Codec.TEXT -> RedisSerializer.string()
        Codec.JSON -> ${JSON_VALUES}
    }
    private fun orText(serializer: RedisSerializer<*>?) = serializer ?: RedisSerializer.string()
    private fun pick(json: Boolean) = if (json) ${JSON_VALUES} else RedisSerializer.java()
    ${template('keySerializer = serializerOf(Codec.TEXT)\nvalueSerializer = serializerOf()\nhashKeySerializer = orText(null)\nhashValueSerializer = pick(json = true)')}`,
  },
  {
    name: 'extensions and helpers',
    source: `
    @Bean fun extended(factory: RedisConnectionFactory) = RedisTemplate<String, Any>().on(factory).json()
    @Bean fun reified(factory: RedisConnectionFactory): RedisTemplate<String, Any> = factory.typed<Any>()
    @Bean fun built(factory: RedisConnectionFactory) = build(factory) { hashKeySerializer = RedisSerializer.string() }
    @Bean
    fun local(factory: RedisConnectionFactory): RedisTemplate<String, Any> {
        fun text() = StringRedisSerializer()
        val values = fun() = ${JSON_VALUES}
        return build(factory, setUp = {
            valueSerializer = values()
            hashKeySerializer = text()
        })
    }
    private fun RedisTemplate<String, Any>.json(keys: RedisSerializer<String> = StringRedisSerializer()) = apply {
        keySerializer = keys
        valueSerializer = ${JSON_VALUES}
    }`,
    topLevel: `
fun <K : Any, V : Any> RedisTemplate<K, V>.on(factory: RedisConnectionFactory): RedisTemplate<K, V> {
    connectionFactory = factory
    return this
}
inline fun <reified T : Any> RedisConnectionFactory.typed() = RedisTemplate<String, T>().apply {
    connectionFactory = this@typed
    valueSerializer = Jackson2JsonRedisSerializer(T::class.java)
}
fun build(factory: RedisConnectionFactory, setUp: RedisTemplate<String, Any>.() -> Unit): RedisTemplate<String, Any> =
    RedisTemplate<String, Any>().on(factory).apply(setUp)`,
  },
  {
    name: 'objects and properties',
    source: `
    private val json by lazy { ${JSON_VALUES} }
    private val text get() = StringRedisSerializer()
    ${named('held', 'keySerializer = KEYS\nvalueSerializer = json\nhashKeySerializer = text\nhashValueSerializer = Shared.values')}
    ${named('own', 'keySerializer = Tenant\nvalueSerializer = Json(jacksonObjectMapper())\nhashKeySerializer = anonymous\nhashValueSerializer = App.jdk()')}
    companion object {
        private val KEYS = StringRedisSerializer(Charsets.UTF_8)
        @JvmStatic fun jdk() = JdkSerializationRedisSerializer()
    }`,
    topLevel: `
private const val TENANT = "acme"
object Shared { val values = GenericJackson2JsonRedisSerializer() }
object Tenant : StringRedisSerializer() {
    override fun serialize(value: String?): ByteArray = super.serialize("$TENANT:$value")!!
}
class Json(private val mapper: ObjectMapper) : RedisSerializer<Any> {
    override fun serialize(value: Any?): ByteArray = value?.let { mapper.writeValueAsBytes(it) } ?: ByteArray(0)
    override fun deserialize(bytes: ByteArray?): Any? = bytes?.let { mapper.readValue(it, Any::class.java) }
}
val anonymous = object : RedisSerializer<Any> {
    override fun serialize(value: Any?) = value.toString().toByteArray()
    override fun deserialize(bytes: ByteArray?) = bytes?.decodeToString()
}`,
  },
  {
    name: 'mappers',
    source: `
    private fun typed() = ObjectMapper().registerKotlinModule().apply {
        registerModule(JavaTimeModule())
        activateDefaultTyping(polymorphicTypeValidator, ObjectMapper.DefaultTyping.EVERYTHING)
    }
    ${template(`keySerializer = GenericJackson2JsonRedisSerializer(jacksonObjectMapper())
        valueSerializer = GenericJackson2JsonRedisSerializer(typed())
        hashKeySerializer = Jackson2JsonRedisSerializer(jsonMapper { addModule(kotlinModule()) }, Any::class.java)
        hashValueSerializer = Jackson2JsonRedisSerializer(Any::class.java).also { it.setObjectMapper(${typedMapper('NON_FINAL')}) }`)}
    ${named('configured', 'valueSerializer = GenericJackson2JsonRedisSerializer().configure { it.registerKotlinModule() }\nhashValueSerializer = GenericJackson2JsonRedisSerializer(ObjectMapper().registerModule(KotlinModule.Builder().build()))')}`,
  },
  {
    name: 'subclasses',
    source: `
    abstract class TextKeys<V : Any>(factory: RedisConnectionFactory, values: RedisSerializer<*>) : RedisTemplate<String, V>() {
        init {
            connectionFactory = factory
            keySerializer = RedisSerializer.string()
            valueSerializer = values
        }
    }
    @Component("orders")
    class Orders(factory: RedisConnectionFactory) : TextKeys<Any>(values = ${JSON_VALUES}, factory = factory)
    @Component("carts")
    class Carts : RedisTemplate<String, Any> {
        constructor(factory: RedisConnectionFactory) : super() { connectionFactory = factory }
        override fun afterPropertiesSet() {
            hashKeySerializer = RedisSerializer.string()
            super.afterPropertiesSet()
        }
    }
    @Bean
    fun anonymous(factory: RedisConnectionFactory): RedisTemplate<String, String> = object : StringRedisTemplate(factory) {
        init { hashValueSerializer = ${JSON_VALUES} }
    }`,
  },
  {
    name: 'reactive contexts',
    source: `
    @Bean
    fun seeded(factory: ReactiveRedisConnectionFactory): ReactiveRedisTemplate<String, Any> {
        val context = RedisSerializationContext
            .newSerializationContext<String, Any>(StringRedisSerializer())
            // Only values differ from the seed.
            .value(Jackson2JsonRedisSerializer(Any::class.java))
            .build()
        return ReactiveRedisTemplate(factory, context)
    }
    @Bean
    fun applied(factory: ReactiveRedisConnectionFactory) =
        RedisSerializationContext.newSerializationContext<String, Any>(RedisSerializer.java()).apply {
            key(RedisSerializer.string())
            hashValue(${JSON_VALUES})
        }.build().let { ReactiveRedisTemplate(factory, it) }`,
  },
  {
    name: 'cache manager',
    source: `
    private fun RedisSerializer<*>.asPair() = SerializationPair.fromSerializer(this)
    @Bean
    fun cacheManager(factory: RedisConnectionFactory): CacheManager {
        val defaults = RedisCacheConfiguration.defaultCacheConfig().run {
            entryTtl(Duration.ofMinutes(5)).serializeValuesWith(${JSON_VALUES}.asPair())
        }
        return RedisCacheManager.RedisCacheManagerBuilder.fromConnectionFactory(factory)
            .apply { cacheDefaults(defaults) }
            .withInitialCacheConfigurations(listOf("a", "b").associateWith { defaults.entryTtl(Duration.ofHours(1)) })
            .build()
    }`,
  },
  {
    name: 'forms that the grammar misreads',
    annotations: '@EnableCaching(proxyTargetClass = true)',
    source: `
    private fun isPlain() = false
    private inline fun <reified T : Any> made(create: () -> T) = create()
    ${template(`val open = ${JSON_VALUES}
        keySerializer = if (!isPlain()) RedisSerializer.string() else RedisSerializer.java()
        /* Values are typed. */ valueSerializer = made<StringRedisSerializer> { StringRedisSerializer() }
        hashKeySerializer = null ?: Jackson2JsonRedisSerializer<Any>(Any::class.java)
        open.let { hashValueSerializer = it }`)}`,
  },
  {
    name: 'injection',
    source:
      templateWith(JSON_VALUES, { name: 'json' }) +
      templateWith('GenericToStringSerializer(Any::class.java)', { name: 'counters', types: 'String, Long' }) +
      client(
        'return "done"',
        `private val objects: RedisTemplate<String, Any>,
        private val longs: RedisTemplate<String, Long>,
        val strings: RedisTemplate<String, String>,
        val anything: RedisTemplate<Any, Any>,
        val aliased: Counters,
        @Qualifier("json") private val starred: RedisTemplate<*, *>,`,
        `@Autowired private lateinit var late: StringRedisTemplate
        @field:Resource(name = "counters") var named: RedisTemplate<String, *>? = null
        @set:Autowired lateinit var bySetter: RedisTemplate<String, Any>`,
      ),
    topLevel: '\ntypealias Counters = RedisTemplate<String, Long>',
  },
  {
    name: 'beans of inferred types',
    source: `
    @Bean
    fun counters(factory: RedisConnectionFactory) = with(RedisTemplate<String, Long>()) {
        connectionFactory = factory
        keySerializer = RedisSerializer.string()
        this
    }
    @Bean fun redisTemplate(factory: RedisConnectionFactory) = made(factory)
    private fun made(factory: RedisConnectionFactory): RedisTemplate<String, Any> = RedisTemplate<String, Any>().apply {
        connectionFactory = factory
        listOf(RedisSerializer.string()).forEach { hashKeySerializer = it }
    }
    ${client('return "done"', 'val longs: RedisTemplate<String, Long>, val objects: RedisTemplate<String, Any>')}`,
  },
  {
    name: 'extension of the cache builder',
    source: `
    private fun RedisCacheManager.RedisCacheManagerBuilder.json(name: String) = withCacheConfiguration(
        name, RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES})))
    @Bean
    fun cacheManager(factory: RedisConnectionFactory): CacheManager = RedisCacheManager.builder(factory).json("named").build()`,
  },
  {
    name: 'serializer in the body of an enum entry',
    source: `
    enum class Format {
        JDK { override fun serializer() = RedisSerializer.java() },
        JSON { override fun serializer() = ${JSON_VALUES} };
        abstract fun serializer(): RedisSerializer<Any>
    }
    ${templateWith('Format.JSON.serializer()')}`,
  },
  {
    name: 'caches that are associated with their names',
    source: `
    @Bean
    fun cacheManager(factory: RedisConnectionFactory): CacheManager {
        val json = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}))
        val caches = listOf("named").associate { it to json }
        return RedisCacheManager.builder(factory).withInitialCacheConfigurations(caches).build()
    }`,
  },
  {
    name: 'constructors by their qualified names',
    source: templateWith('org.springframework.data.redis.serializer.GenericToStringSerializer(Any::class.java)'),
  },
];
