import { say } from '../../../faults/fault';
import { JAVA_TIME } from '../../../faults/java-time';
import { NO_CREATOR } from '../../../faults/no-creator';
import { isJson, type Explanation, type Symptom } from '../symptom';
import { JSON_IN_STRING } from './damage';
import { otherFormat } from './other-format';

function javaTime(type: string): Explanation {
  return {
    ...say(JAVA_TIME, 'noModule', { type }),
    identity: '',
    fits: (slot) => isJson(slot) && slot.json?.javaTime !== true && slot.json?.library !== 'jackson3',
    unproven: 'info',
  };
}

function noCreator(className: string): Explanation {
  if (className.startsWith('java.time.')) return javaTime(className);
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
    explain: ([name = '']) => noCreator(name),
  },
];
