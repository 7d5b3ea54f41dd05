import { isJson, type Explanation, type Symptom } from '../symptom';
import { DOUBLE_ENCODED } from './damage';
import { otherFormat } from './other-format';

function javaTime(type: string): Explanation {
  return {
    rule: 'java-time',
    cause: `The serializer's ObjectMapper cannot handle ${type}. It is not Spring Boot's mapper, so it lacks JavaTimeModule even where that is on the class path.`,
    fix: 'Register JavaTimeModule on the mapper that the serializer uses, as in serializer.configure(mapper -> mapper.registerModule(new JavaTimeModule())). A new mapper passed to the generic serializer would turn its class hints off.',
    identity: '',
    fits: (slot) => isJson(slot) && slot.json?.javaTime !== true && slot.json?.library !== 'jackson3',
    unproven: 'info',
  };
}

function noCreator(className: string): Explanation {
  if (className.startsWith('java.time.')) return javaTime(className);
  return {
    rule: 'no-creator',
    cause: `Jackson can write ${className} but has no constructor to read it back with.`,
    fix: 'Add a constructor without arguments, or mark one with @JsonCreator. For a library class, such as PageImpl, register a mix-in or store a plain data class instead.',
    fits: isJson,
    unproven: 'info',
    className,
  };
}

export const jacksonClasses: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /Java 8 date\/time type `?([\w.$]+)`? not supported by default/,
    explain: ([type = '']) => javaTime(type),
  },
  {
    origin: 'serializer',
    pattern: /no (?:single-)?String(?:-argument)? constructor\/factory method(?:[^\n]{0,60}String value \('(.))?/,
    explain([first], { text }) {
      const [, timeType] = /instance of `?(java\.time\.\w+)/.exec(text) ?? [];
      if (timeType) return javaTime(timeType);
      if (first === '{' || first === '[') return { ...DOUBLE_ENCODED, fits: isJson, unproven: 'warning' };
      return otherFormat('JSON', { label: 'a string where it expects an object', wrote: isJson }, isJson);
    },
  },
  {
    origin: 'serializer',
    pattern:
      /construct instance of `?([\w.$]{1,300})`?(?: \(no Creators|: no suitable constructor| \(although at least one Creator exists\): cannot deserialize from Object)|No suitable constructor found for type \[simple type, class ([\w.$]+)/,
    explain: ([name = '']) => noCreator(name),
  },
];
