import { say } from '../../../faults/fault';
import { MAP_KEY } from '../../../faults/map-key';
import { UNREADABLE_COLLECTION } from '../../../faults/unreadable-collection';
import { UNREADABLE_PROPERTY } from '../../../faults/unreadable-property';
import { UNWRITABLE_TYPE } from '../../../faults/unwritable-type';
import { containerOf } from '../../../serializers/jdk-types';
import { JAVA_TIME } from '../../../faults/java-time';
import { NO_CREATOR } from '../../../faults/no-creator';
import { isJson, mayHaveFault, type Explanation, type Symptom } from '../symptom';
import { JSON_IN_STRING } from './damage';
import { otherFormat } from './other-format';

function javaTime(type: string): Explanation {
  return {
    ...say(JAVA_TIME, 'noModule', { type }),
    identity: '',
    fits: (slot) => isJson(slot) && mayHaveFault('java-time', type)(slot),
    unproven: 'info',
  };
}

function ofJson(statement: Explanation, className?: string): Explanation {
  return { ...statement, fits: isJson, unproven: 'info', className };
}

/** For a library that needs a constructor without arguments. */
export function cannotCreate(library: string, className: string): Explanation {
  const statement = containerOf(className)
    ? say(UNREADABLE_COLLECTION, 'cannotCreate', { className })
    : say(NO_CREATOR, 'noDefaultConstructor', { library, className });
  return { ...statement, unproven: 'info', className };
}

function noCreator(className: string): Explanation {
  if (className.startsWith('java.time.')) return javaTime(className);
  if (containerOf(className)) return { ...cannotCreate('Jackson', className), fits: isJson };
  return {
    ...say(NO_CREATOR, 'cannotConstruct', { className }),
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
      if (first === '{' || first === '[') return { ...JSON_IN_STRING, fits: isJson, unproven: 'warning' };
      return otherFormat('JSON', { met: 'metStringForObject', wrote: isJson }, isJson);
    },
  },
  {
    origin: 'serializer',
    pattern:
      /construct instance of `?([\w.$]{1,300})`?(?: \(no Creators|: no suitable constructor| \(although at least one Creator exists\): cannot deserialize from Object)|No suitable constructor found for type \[simple type, class ([\w.$]+)/,
    explain: ([name = ''], { text }) =>
      text.includes('abstract types either need')
        ? ofJson(say(NO_CREATOR, 'abstractType', { className: name }), name)
        : noCreator(name),
  },
  {
    origin: 'serializer',
    pattern: /construct instance of `?([\w.$]{1,300})`?[^\n]{0,80}non-static inner class/,
    explain: ([className = '']) => ofJson(say(NO_CREATOR, 'innerClass', { className }), className),
  },
  {
    origin: 'serializer',
    pattern: /Problem deserializing 'setterless' property(?: \(| )["']([^"'\n]{1,100})["']/,
    explain: ([property = '']) => ofJson(say(UNREADABLE_PROPERTY, 'noSetter', { property })),
  },
  {
    origin: 'serializer',
    pattern: /Conflicting [gs]etter definitions for property "([^"\n]{1,100})"/,
    explain: ([property = '']) => ofJson(say(UNREADABLE_PROPERTY, 'conflict', { property })),
  },
  {
    origin: 'serializer',
    pattern: /find a \(Map\) Key deserializer for type \[[\w ]{1,30}, class ([\w.$]{1,300})/,
    explain: ([className = '']) => ofJson(say(MAP_KEY, 'noKeyReader', { className }), className),
  },
  {
    origin: 'serializer',
    pattern: /not deserialize Singleton container/,
    explain: () => ({ ...cannotCreate('Jackson', 'java.util.Collections$SingletonMap'), fits: isJson }),
  },
  { origin: 'serializer', pattern: /Null key for a Map not allowed/, explain: () => ofJson(say(MAP_KEY, 'nullKey')) },
  {
    origin: 'serializer',
    pattern: /No serializer found for class ([\w.$]{1,300}) and no properties/,
    explain: ([className = '']) => ofJson(say(UNWRITABLE_TYPE, 'noProperties', { className }), className),
  },
  {
    origin: 'serializer',
    pattern: / type `([\w.$]{1,300})[^`\n]{0,200}` not supported by default: add Module "([^"\n]{1,100})"/,
    explain: ([className = '', module = '']) =>
      ofJson(say(UNWRITABLE_TYPE, 'needsModule', { className, module }), className),
  },
  {
    origin: 'serializer',
    pattern: /JSONException: default constructor not found\. class ([\w.$]{1,300})/,
    explain: ([className = '']) => ({ ...cannotCreate('fastjson', className), fits: isJson }),
  },
];
