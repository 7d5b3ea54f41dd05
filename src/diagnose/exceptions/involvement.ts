import { passesThrough, type Origin, type TraceContext } from './symptom';
import { classOf, type Frame } from './trace';

/** What a trace says of whether the value was on its way to or from Redis. */
export type Involvement = 'shown' | 'likely' | 'unknown' | 'excluded';

// Only frames that convert a value count. A cache loader or a session filter puts Redis under any exception.
const CONVERTS_FOR_REDIS = new RegExp(
  [
    /^org\.springframework\.data\.redis\.(?:serializer|hash|core\.convert)\./,
    /^org\.springframework\.data\.redis\.[\w.$]+\.(?:raw[A-Z]|(?:de)?serialize(?!AndEmit)|convertRecord)/,
    /^org\.redisson\.(?:client\.)?codec\./,
    /^org\.redisson\.[\w.$]+\.encode/,
    /^io\.lettuce\.core\.(?:codec|output)\./,
    /Redis\w{0,40}Serializer\.(?:de)?serialize$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
const REDIS_WRAPPER =
  /org\.springframework\.data\.redis\.serializer\.SerializationException|RedisException: Unexpected exception while/;
/** How Spring's Redis serializers word their wrappers, for a message that was logged without its class. */
const WRAPPER_WORDS =
  /Could not (?:read|write) JSON|Cannot (?:de)?serialize(?:;|$)|DefaultDeserializer|Failed to deserialize object type/m;
const STORE_EXCEPTION = /\b(?:cn\.dev33\.satoken|com\.alicp\.jetcache|org\.crazycake)\.[\w.]{1,80}Exception/;
const OTHER_TRANSPORT =
  /HttpMessage|JSON parse error|DecodingException|RestClient|feign\.|[kK]afka|amqp|\brmi\.|\bjms\.|dubbo|hazelcast|ehcache|ReplyError|ResponseError|StackExchange/;

const SERIALIZATION_LIBRARY =
  /^(?:javax?|jdk|sun|kotlin|com\.fasterxml|tools\.jackson|com\.alibaba\.fastjson2?|com\.esotericsoftware|org\.nustaq|org\.jboss\.marshalling|io\.netty|org\.springframework\.(?:core|util|security\.jackson2?))\./;
const SERIALIZATION_HELPER = /Seriali[sz]|Json|JSON|Jackson|Codec/;
const REDIS_HELPER =
  /(?:Redis|Jedis)\w{0,30}(?:Util|Helper|Client|Cache|Service|Store|Dao|DAO|Repository|Listener|Seriali|Codec|Template)/;
/** These libraries keep sessions and cached values in Redis, and often in a class whose name does not say so. */
const STORE_LIBRARY =
  /^(?:cn\.dev33\.satoken|com\.alicp\.jetcache|org\.crazycake|net\.oschina\.j2cache|org\.springframework\.session\.data|io\.quarkus\.(?:redis|cache)|io\.micronaut\.configuration\.lettuce|io\.vertx\.redis)\./;
/** A class of such a name may be in front of Redis, or of any other store. */
const STORE_HELPER = /Cache|Session|Token(?:Store|Dao|Service)/;
const REDIS_LIBRARY = /^org\.(?:springframework\.data\.redis|redisson)\./;
const CALLS_LISTENER = /^org\.springframework\.data\.redis\.listener\./;
/** A cast that fails in one of these is not the application's cast of what it has read. Spring Security reads sessions. */
const FRAMEWORK =
  /^(?:org\.(?:springframework(?!\.security)|hibernate|apache|redisson)|com\.fasterxml|tools\.jackson|io\.lettuce|redis\.clients)\./;
/** A cache hit is cast to the method's return type inside the bean's proxy. */
const BEAN_PROXY = /\$\$(?:EnhancerBy)?SpringCGLIB\$\$/;

export function involvementOf(origin: Origin, context: TraceContext): Involvement {
  if (REDIS_WRAPPER.test(context.chainText) || passesThrough(context, CONVERTS_FOR_REDIS)) return 'shown';
  if (context.frames.length === 0 && OTHER_TRANSPORT.test(context.chainText)) return 'excluded';
  if (origin === 'redis') return 'shown';
  return origin === 'caller' ? ofCaller(context) : ofSerializer(context);
}

export function isBeanProxy({ method }: Frame): boolean {
  return BEAN_PROXY.test(method);
}

/** The frame that performed a cast. `Class.cast` and the like do it for their caller. */
export function castingFrame(frames: readonly Frame[]): Frame | undefined {
  return frames.find(({ method }) => !/^(?:java|jdk|sun|kotlin)\./.test(method));
}

function ofCaller({ frames }: TraceContext): Involvement {
  const frame = castingFrame(frames);
  if (!frame) return 'unknown';
  if (isBeanProxy(frame) || isRedisHelper(frame)) return 'likely';
  return FRAMEWORK.test(frame.method) ? 'excluded' : 'unknown';
}

function ofSerializer({ frames, chainText }: TraceContext): Involvement {
  const callers = frames.filter(({ method }) => !SERIALIZATION_LIBRARY.test(method));
  if (callers.length === 0) {
    if (OTHER_TRANSPORT.test(chainText) || passesThrough({ frames }, /^(?:java|sun)\.rmi\./)) return 'excluded';
    return WRAPPER_WORDS.test(chainText) || STORE_EXCEPTION.test(chainText) ? 'likely' : 'unknown';
  }
  for (const [index, frame] of callers.entries()) {
    if (isRedisHelper(frame) || CALLS_LISTENER.test(callers[index + 1]?.method ?? '')) return 'likely';
    if (
      STORE_HELPER.test(classOf(frame).name) &&
      !OTHER_TRANSPORT.test(frame.method + chainText) &&
      !FRAMEWORK.test(frame.method)
    ) {
      return 'unknown';
    }
    if (!SERIALIZATION_HELPER.test(classOf(frame).name)) break;
  }
  return 'excluded';
}

function isRedisHelper(frame: Frame): boolean {
  return (
    STORE_LIBRARY.test(frame.method) || (REDIS_HELPER.test(classOf(frame).name) && !REDIS_LIBRARY.test(frame.method))
  );
}
