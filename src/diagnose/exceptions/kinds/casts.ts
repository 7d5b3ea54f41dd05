import { CACHED_NULL } from '../../../faults/cached-null';
import { DEVTOOLS_CLASS_LOADER } from '../../../faults/devtools-class-loader';
import { say } from '../../../faults/fault';
import { LONG_AS_INTEGER } from '../../../faults/long-as-integer';
import { UNREADABLE_BY_TEMPLATE } from '../../../faults/unreadable-by-template';
import { UNTYPED_JSON } from '../../../faults/untyped-json';
import {
  isJson,
  mayHaveFault,
  isKryo,
  isUntypedJson,
  type Explanation,
  type TraceContext,
  type Symptom,
} from '../symptom';

export const NULL_MARKER: Explanation = {
  ...say(CACHED_NULL, 'marker'),
  unproven: 'warning',
};

export function otherLoader(className: string): Explanation {
  return {
    ...say(DEVTOOLS_CLASS_LOADER, 'otherLoader', { className }),
    unproven: 'warning',
    className,
  };
}

const JSON_CONTAINERS = /^(?:java\.util\.LinkedHashMap|com\.alibaba\.fastjson2?\.JSON(?:Object|Array))$/;

const JSON_VALUES =
  /^(?:java\.(?:lang\.(?:String|Integer|Long|Double)|util\.(?:ArrayList|LinkedHashMap))|com\.alibaba\.fastjson2?\.JSON\w+)$/;

function untypedJson(actual: string, expected: string, { frames }: TraceContext): Explanation {
  const fastjson = actual.includes('fastjson');
  return {
    ...(fastjson
      ? say(UNTYPED_JSON, 'fastjsonCast', { actual, expected })
      : say(UNTYPED_JSON, 'jacksonCast', { expected })),
    className: expected,
    fits: (slot) => (fastjson ? isJson(slot) : isUntypedJson(slot)) && slot.json?.target?.name !== expected,
    // Frames that show neither a cache nor a template make an HTTP client or a mapper of the application as likely.
    unproven: frames.length === 0 ? 'warning' : 'info',
  };
}

const SMALL_LONG: Explanation = {
  ...say(LONG_AS_INTEGER, 'cast'),
  fits: (slot) => isJson(slot) && mayHaveFault('long-as-integer', 'java.lang.Long')(slot),
  unproven: 'info',
};

const MISREAD_TAG: Explanation = {
  ...say(UNREADABLE_BY_TEMPLATE, 'misreadTag'),
  fits: isKryo,
  unproven: 'info',
};

function explainCast(actual: string, expected: string, context: TraceContext): Explanation | undefined {
  if (actual === expected) {
    return { ...otherLoader(actual), unproven: context.text.includes('RestartClassLoader') ? 'warning' : 'info' };
  }
  if (/\.cache\.(?:support\.)?NullValue$/.test(actual)) return NULL_MARKER;
  if (actual === 'java.lang.Integer' && expected === 'java.lang.Long') return SMALL_LONG;
  if (actual === 'java.lang.Float' && !/^java\.(?:lang\.(?:Double|Integer|Long)|math\.)/.test(expected)) {
    return MISREAD_TAG;
  }
  const wantsOwnClass = !/^(?:java\.|\[|com\.alibaba\.fastjson)/.test(expected);
  if (JSON_CONTAINERS.test(actual) && wantsOwnClass) return untypedJson(actual, expected, context);
  // Any code can fail so. These have no `unproven`, so they are reported only if the frames or the workspace show Redis.
  if (JSON_VALUES.test(actual)) {
    return { ...say(UNTYPED_JSON, 'plainCast', { actual, expected }), fits: isJson, className: expected };
  }
  return { ...say(UNREADABLE_BY_TEMPLATE, 'otherClass', { actual, expected }), className: expected };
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

export function castIn(text: string): { actual: string; expected: string } | undefined {
  const [actual, expected] = (CAST_WORDS.test(text) ? (CAST.exec(text) ?? []) : []).slice(1).filter(Boolean);
  return actual?.includes('.') && expected ? { actual, expected: expected.replace(/[.;]$/, '') } : undefined;
}

/** A symptom among failed casts, told apart by the two classes. */
export function castSymptom(
  origin: Symptom['origin'],
  explain: (actual: string, expected: string, context: TraceContext) => Explanation | undefined,
): Symptom {
  return {
    origin,
    pattern: CAST_WORDS,
    explain(_, context) {
      const cast = castIn(context.text);
      return cast && explain(cast.actual, cast.expected, context);
    },
  };
}

export const casts: Symptom[] = [castSymptom('caller', explainCast)];
