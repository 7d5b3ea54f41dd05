import { isJson, isTypedJson, isUntypedJson, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { otherFormat } from './other-format';

/** Such a mapper hints records and final classes too, so an object without a hint is not its own work. */
function hintsFinalClasses({ slots }: TraceContext): boolean {
  return slots.length > 0 && slots.every(({ json }) => json?.typing === 'spring' || json?.typing === 'EVERYTHING');
}

function objectWithoutHint(expected: string, context: TraceContext): Explanation {
  const jackson3 = context.chainText.includes('tools.jackson.')
    ? ' Under Jackson 3, GenericJacksonJsonRedisSerializer writes no hints unless enableDefaultTyping is called.'
    : '';
  const shared = { fits: isTypedJson, wrote: isUntypedJson, unproven: 'warning' } as const;
  if (hintsFinalClasses(context)) {
    return {
      ...shared,
      rule: 'unreadable-by-template',
      cause: `The reader expects ${expected}, and the stored object has none. A serializer without class hints wrote it, or it is a Map.of(), which gets no hint.${jackson3}`,
      fix: 'Use the same typing on both sides, or read foreign JSON with a serializer typed to its class. Copy a Map.of() into a HashMap. When typing changes, move to a new key prefix.',
    };
  }
  return {
    ...shared,
    rule: 'unreadable-root',
    cause: `The reader expects ${expected}, and the stored object has none. Under NON_FINAL typing, records, Kotlin classes, other final classes and Map.of() are written without one. If the value is none of these, a serializer with other typing wrote it.${jackson3}`,
    fix: "Use a serializer typed to the class, put @JsonTypeInfo on the class, or use the generic serializer's own typing. Copy a Map.of() into a HashMap. If another serializer wrote the value, give both sides the same typing and delete the old values.",
  };
}

export const LIST_WITHOUT_HINT: Explanation = {
  rule: 'unreadable-root',
  cause:
    'The stored value is a bare JSON array, and the reader took its first element for a class name. List.of(), Stream.toList() and Set.of() return final classes, which are written without a class hint.',
  fix: 'Copy the collection into an ArrayList or HashSet, wrap it in an object, or use a serializer typed to it. Delete the stored values.',
  fits: isTypedJson,
  unproven: 'warning',
};

export const classHints: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /missing (?:type id )?property '(@\w{1,30})'/,
    explain: ([property], context) => objectWithoutHint(`a class hint in ${property}`, context),
  },
  {
    origin: 'serializer',
    pattern: /need (?:JSON Array|Array value) to contain `?As\.WRAPPER_ARRAY/,
    explain: (_, context) => objectWithoutHint('a class hint in a wrapper array, as in ["a.B",{…}]', context),
  },
  {
    origin: 'serializer',
    pattern: /expected `?(?:JsonToken\.)?VALUE_STRING`?(?:: need [^\n]{0,50}that contains type id|$)/,
    explain: () => LIST_WITHOUT_HINT,
  },
  {
    origin: 'serializer',
    pattern: /Unrecognized (?:field|property) "(@class|@type)"/,
    explain: ([property]) => ({
      ...otherFormat(
        'JSON',
        { label: `a class hint in ${property} that it does not expect`, wrote: isTypedJson },
        isJson,
      ),
      unproven: 'warning',
    }),
  },
  {
    origin: 'serializer',
    pattern:
      /deserialize (?:value of type|instance of) `?([\w.$]+)[^\n]{0,200}? (?:from Array value|out of START_ARRAY)/,
    explain([type], { text }) {
      // Inside an object it is one field that has changed.
      if (text.includes('reference chain')) return undefined;
      const label = `an array where it expects ${type}: a list, or a class hint in the wrapper-array shape`;
      return otherFormat('JSON', { label, wrote: isTypedJson }, isJson);
    },
  },
];
