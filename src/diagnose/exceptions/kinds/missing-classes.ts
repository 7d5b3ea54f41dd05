import { CLASS_MISSING } from '../../../faults/class-missing';
import { CLASS_MOVED } from '../../../faults/class-moved';
import { say } from '../../../faults/fault';
import { FIELD_DRIFT } from '../../../faults/field-drift';
import { simpleName } from '../../../model/java-types';
import { isJdk, isTypedJson, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { otherLoader } from './casts';
import { LIST_WITHOUT_HINT } from './class-hints';
import { STORED_ENTITY } from './object-graphs';

const CLASS_NAME = /^(?:\[+L)?((?:[A-Za-z_]\w*\.)+[A-Z][\w$]*)/;
const ORM_PROXY = /\$HibernateProxy|_\$\$_jvst|^org\.hibernate\.collection\./;

function missingClass(id: string, { analysis }: TraceContext): Explanation {
  const [, name = id] = CLASS_NAME.exec(id) ?? [];
  if (ORM_PROXY.test(name)) return STORED_ENTITY;
  const known = (analysis?.uses ?? []).flatMap(({ valueType }) => (valueType ? [valueType, ...valueType.args] : []));
  const namesakes = known.filter((type) => type.file && simpleName(type) === simpleName({ name }));
  const [moved] = namesakes;
  // The class itself may be there, in a module that the failing service does not depend on.
  if (moved && !namesakes.some((type) => type.name === name)) {
    return say(CLASS_MOVED, 'moved', { stored: name, current: moved.name });
  }
  return say(CLASS_MISSING, 'cannotLoad', { className: name });
}

export const missingClasses: Symptom[] = [
  {
    origin: 'serializer',
    pattern:
      /(?:Could not resolve|Invalid) type id '([^'\n]{0,300})'(?: (?:as|into) a subtype of `?(?:\[simple type, class )?([\w.$]+))?/,
    explain([id = '', base = 'java.lang.Object'], context) {
      // A list of known ids belongs to @JsonSubTypes, whose ids are not class names.
      if (context.text.includes('known type ids')) return undefined;
      if (id === base && !context.text.includes('no such class')) return { ...otherLoader(id), fits: isTypedJson };
      if (!CLASS_NAME.test(id)) return LIST_WITHOUT_HINT;
      if (!/not a subtype/i.test(context.text)) {
        return { ...missingClass(id, context), fits: isTypedJson, unproven: 'warning' };
      }
      return {
        ...say(FIELD_DRIFT, 'notASubtype', { stored: id, expected: base }),
        fits: isTypedJson,
      };
    },
  },
  {
    origin: 'serializer',
    pattern: /Cannot locate class '([\w.$]+)'/,
    explain: ([name = ''], context) => ({ ...missingClass(name, context), fits: isTypedJson, unproven: 'info' }),
  },
  {
    origin: 'serializer',
    pattern: /(?:ClassNotFoundException|Unable to find class): (?:\[+L)?([\w.$]+)/,
    explain([name = ''], context) {
      // The JVM was linking code, so a library is missing and no stored name is to blame.
      if (context.chainText.includes('NoClassDefFoundError')) return undefined;
      // Jackson's own message tells more, as a type id need not be a class name.
      if (context.chainText.includes('Could not resolve type id')) return undefined;
      const readsJdk = context.frames.length === 0 || passesThrough(context, /^java\.io\.ObjectInputStream/);
      return { ...missingClass(name, context), fits: readsJdk ? isJdk : undefined };
    },
  },
];
