import { simpleName } from '../../../model/java-types';
import { isJdk, isTypedJson, passesThrough, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { otherLoader } from './casts';
import { LIST_WITHOUT_HINT } from './class-hints';
import { ORM_ENTITY } from './object-graphs';

const CLASS_NAME = /^(?:\[+L)?((?:[A-Za-z_]\w*\.)+[A-Z][\w$]*)/;
const ORM_PROXY = /\$HibernateProxy|_\$\$_jvst|^org\.hibernate\.collection\./;

function missingClass(id: string, { analysis }: TraceContext): Explanation {
  const [, name = id] = CLASS_NAME.exec(id) ?? [];
  if (ORM_PROXY.test(name)) return ORM_ENTITY;
  const known = (analysis?.uses ?? []).flatMap(({ valueType }) => (valueType ? [valueType, ...valueType.args] : []));
  const namesakes = known.filter((type) => type.file && simpleName(type) === simpleName({ name }));
  const [moved] = namesakes;
  // The class itself may be there, in a module that the failing service does not depend on.
  if (moved && !namesakes.some((type) => type.name === name)) {
    return {
      rule: 'class-moved',
      cause: `The stored value names its class as ${name}, and the workspace has that class as ${moved.name}. It was moved after the value was written, or another service has its own copy.`,
      fix: 'Delete the old values or move to a new key prefix. Between services, share the class, or store plain JSON and read it into a declared type.',
    };
  }
  return {
    rule: 'class-missing',
    cause: `The stored value names its class as ${name}, which this application cannot load. The class was moved or renamed, or only the service that wrote the value has it.`,
    fix: "Delete the old values or move to a new key prefix. Between services, share the class, or store plain JSON and read it into a declared type. If the class does exist, give the serializer or codec the application's class loader.",
  };
}

export const missingClasses: Symptom[] = [
  {
    origin: 'serializer',
    pattern:
      /(?:Could not resolve|Invalid) type id '([^'\n]{0,300})'(?: (?:as|into) a subtype of `?(?:\[simple type, class )?([\w.$]+))?/,
    explain([id = '', base], context) {
      // A list of known ids belongs to @JsonSubTypes, whose ids are not class names.
      if (context.text.includes('known type ids')) return undefined;
      if (id === base && !context.text.includes('no such class')) return { ...otherLoader(id), fits: isTypedJson };
      if (!CLASS_NAME.test(id)) return LIST_WITHOUT_HINT;
      if (!/not a subtype/i.test(context.text)) {
        return { ...missingClass(id, context), fits: isTypedJson, unproven: 'warning' };
      }
      return {
        rule: 'field-drift',
        cause: `The stored JSON holds ${id} where the reader expects ${base}. A type has changed since the value was written, or two kinds of value share one key.`,
        fix: 'Delete the old values or move to a new key prefix, and give each kind of value keys of its own.',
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
