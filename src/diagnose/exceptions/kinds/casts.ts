import { isJson, isKryo, isUntypedJson, type Explanation, type TraceContext, type Symptom } from '../symptom';

export const CACHED_NULL: Explanation = {
  rule: 'cached-null',
  cause:
    "The value is the cache's marker for a null result, a NullValue. Only the cache that wrote it turns it back into null.",
  fix: 'Read these keys through the Cache API, or keep nulls out of the cache with unless = "#result == null".',
  unproven: 'warning',
};

export function otherLoader(className: string): Explanation {
  return {
    rule: 'devtools-class-loader',
    cause: `The serializer looks for ${className} in another class loader than the application's, as happens under Spring Boot devtools or when the library is in a container's own lib folder. The stored bytes are sound.`,
    fix: "Give the serializer the application's class loader, as in new JdkSerializationRedisSerializer(getClass().getClassLoader()) or defaultCacheConfig(loader), or turn devtools restart off. Deleting the values does not help.",
    unproven: 'warning',
    className,
  };
}

const JSON_CONTAINERS = /^(?:java\.util\.LinkedHashMap|com\.alibaba\.fastjson2?\.JSON(?:Object|Array))$/;

function untypedJson(actual: string, expected: string, { frames }: TraceContext): Explanation {
  const fastjson = actual.includes('fastjson');
  return {
    rule: 'untyped-json',
    cause: fastjson
      ? `fastjson read the value as ${actual} instead of ${expected}. The JSON has no @type, or the reader's autoType filter does not accept that class.`
      : `The JSON has no class hint and was read as Object, so it came back as a LinkedHashMap instead of ${expected}. With a cache, this shows on the first hit.`,
    fix: fastjson
      ? 'Parse into an explicit class, or write with WriteClassName and accept your own packages with JSONReader.autoTypeFilter.'
      : 'Use a serializer typed to the class, or turn class hints on with a validator that allows only your own packages. A generic serializer that is given a mapper adds no hints. Then delete the stored values.',
    className: expected,
    fits: (slot) => (fastjson ? isJson(slot) : isUntypedJson(slot)) && slot.json?.target?.name !== expected,
    // Frames that show neither a cache nor a template make an HTTP client or a mapper of the application as likely.
    unproven: frames.length === 0 ? 'warning' : 'info',
  };
}

const LONG_AS_INTEGER: Explanation = {
  rule: 'long-as-integer',
  cause: 'A Long is stored as a bare JSON number, and comes back as an Integer whenever it fits one.',
  fix: 'Convert with ((Number) value).longValue(), or use a serializer typed to Long.',
  fits: (slot) => isJson(slot) && slot.json?.target?.name !== 'java.lang.Long' && !slot.json?.longIntegers,
  unproven: 'info',
};

const MISREAD_TAG: Explanation = {
  rule: 'unreadable-by-template',
  cause:
    "Kryo took the first byte of a JBoss Marshalling value for the tag of a Float. Redisson's default codec changed from Marshalling to Kryo in 3.19.",
  fix: 'Set the codec explicitly. To migrate, read each value with MarshallingCodec and write it with the new codec.',
  fits: isKryo,
  unproven: 'info',
};

function explainCast(actual: string, expected: string, context: TraceContext): Explanation | undefined {
  if (actual === expected) {
    return { ...otherLoader(actual), unproven: context.text.includes('RestartClassLoader') ? 'warning' : 'info' };
  }
  if (/\.cache\.(?:support\.)?NullValue$/.test(actual)) return CACHED_NULL;
  if (actual === 'java.lang.Integer' && expected === 'java.lang.Long') return LONG_AS_INTEGER;
  if (actual === 'java.lang.Float' && !/^java\.(?:lang\.(?:Double|Integer|Long)|math\.)/.test(expected)) {
    return MISREAD_TAG;
  }
  const wantsOwnClass = !/^(?:java\.|\[|com\.alibaba\.fastjson)/.test(expected);
  return JSON_CONTAINERS.test(actual) && wantsOwnClass ? untypedJson(actual, expected, context) : undefined;
}

/** HotSpot's wording on Java 8, 9 and 11 or later, OpenJ9's, and that of Class.cast. */
const CAST_WORDS = / cannot be cast to | incompatible with |Cannot cast /;
const CAST = new RegExp(
  [
    /(?<![\w.$])([\w.$]{1,300})(?: \(in module: [^)]{1,80}\))? (?:cannot be cast to|incompatible with) (?:class )?(?:[\w.]{1,40}\/)?([\w.$[;]+)/,
    /Cannot cast ([\w.$]{1,300}) to ([\w.$[;]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** A symptom among failed casts, told apart by the two classes. */
export function castSymptom(
  origin: Symptom['origin'],
  explain: (actual: string, expected: string, context: TraceContext) => Explanation | undefined,
): Symptom {
  return {
    origin,
    pattern: CAST_WORDS,
    explain(_, context) {
      const [actual, expected] = (CAST.exec(context.text) ?? []).slice(1).filter(Boolean);
      return actual?.includes('.') && expected ? explain(actual, expected.replace(/[.;]$/, ''), context) : undefined;
    },
  };
}

export const casts: Symptom[] = [castSymptom('caller', explainCast)];
