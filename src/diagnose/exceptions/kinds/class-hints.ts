import { followedBy, precededBy, say, type Statement } from '../../../faults/fault';
import { HINT_MISMATCH } from '../../../faults/hint-mismatch';
import { containerOf } from '../../../serializers/jdk-types';
import { UNREADABLE_BY_TEMPLATE } from '../../../faults/unreadable-by-template';
import { UNREADABLE_ROOT } from '../../../faults/unreadable-root';
import { isJson, isTypedJson, isUntypedJson, type Explanation, type TraceContext, type Symptom } from '../symptom';
import { otherWriter } from './other-format';

/** Such a mapper hints records and final classes too, so an object without a hint is not its own work. */
function hintsFinalClasses({ slots }: TraceContext): boolean {
  return slots.length > 0 && slots.every(({ json }) => json?.typing === 'spring' || json?.typing === 'EVERYTHING');
}

function objectWithoutHint(missing: Statement, context: TraceContext): Explanation {
  const writer = hintsFinalClasses(context)
    ? say(UNREADABLE_BY_TEMPLATE, 'writerWithoutHints')
    : say(UNREADABLE_ROOT, 'finalClass');
  const jackson3 = context.chainText.includes('tools.jackson.') && say(UNREADABLE_ROOT, 'jackson3');
  return {
    ...followedBy(precededBy(writer, missing), jackson3),
    fits: isTypedJson,
    wrote: isUntypedJson,
    unproven: 'warning',
  };
}

const WRAPPED_SCALAR = /^java\.(?:util\.(?:UUID|Date|Locale)|math\.|time\.|sql\.|lang\.Long)/;

/** The last step of Jackson's reference chain. */
export function innermostField(text: string): { className: string; field: string } | undefined {
  const [, className, field] = /[ >]([\w.$]{1,300})\["([^"\n]{1,100})"\]\)/.exec(text) ?? [];
  return className && field ? { className, field } : undefined;
}

/** A property that is declared as Object has the faults of a root. */
function missingInside({ text }: TraceContext): Explanation | undefined {
  const [, className] =
    /\[simple type, class ([\w.$]{1,300})|type information for class ([\w.$]{1,300})/.exec(text)?.filter(Boolean) ?? [];
  const property = innermostField(text)?.field;
  if (!property || !className || className.startsWith('java.lang.') || containerOf(className)) return undefined;
  return {
    ...say(HINT_MISMATCH, 'missingInside', { property, className }),
    fits: isTypedJson,
    unproven: 'warning',
    className,
  };
}

export const LIST_WITHOUT_HINT: Explanation = {
  ...say(UNREADABLE_ROOT, 'bareArray'),
  fits: isTypedJson,
  unproven: 'warning',
};

export const classHints: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /Type id handling (?:\(method '\w{1,40}\(\)'\) )?not implemented for type ([\w.$]{1,300})/,
    explain: ([className = '']) => ({
      ...say(HINT_MISMATCH, 'ownSerializer', { className }),
      fits: isTypedJson,
      unproven: 'info',
      className,
    }),
  },
  {
    origin: 'serializer',
    pattern: /missing (?:type id )?property '(@\w{1,30})'/,
    explain: ([property = ''], context) =>
      missingInside(context) ?? objectWithoutHint(say(UNREADABLE_ROOT, 'noHintProperty', { property }), context),
  },
  {
    origin: 'serializer',
    pattern: /need (?:JSON Array|Array value) to contain `?As\.WRAPPER_ARRAY/,
    explain: (_, context) =>
      missingInside(context) ?? objectWithoutHint(say(UNREADABLE_ROOT, 'noWrapperArray'), context),
  },
  {
    origin: 'serializer',
    pattern: /expected `?(?:JsonToken\.)?VALUE_STRING`?(?:: need [^\n]{0,50}that contains type id|$)/,
    explain: () => LIST_WITHOUT_HINT,
  },
  {
    origin: 'serializer',
    pattern: /Unrecognized (?:field|property) "(@class|@type)"/,
    explain: ([property = '']) => ({
      ...otherWriter(say(UNREADABLE_BY_TEMPLATE, 'unexpectedHint', { property }), isJson, isTypedJson),
      unproven: 'warning',
    }),
  },
  {
    origin: 'serializer',
    pattern:
      /deserialize (?:value of type|instance of) `?([\w.$]+)[^\n]{0,200}? (?:from Array value|out of START_ARRAY)/,
    explain([type = ''], { text }) {
      const field = innermostField(text);
      // Only a class of the JDK's is wrapped inside an object. For any other, the field has changed.
      if (field && WRAPPED_SCALAR.test(type)) {
        return {
          ...say(HINT_MISMATCH, 'unexpectedInside', { ...field, type }),
          fits: isJson,
          wrote: isTypedJson,
          className: field.className,
        };
      }
      if (text.includes('reference chain')) return undefined;
      return otherWriter(say(UNREADABLE_BY_TEMPLATE, 'unexpectedArray', { type }), isJson, isTypedJson);
    },
  },
];
