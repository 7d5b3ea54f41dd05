import { say } from '../../../faults/fault';
import { TYPE_NOT_ALLOWED } from '../../../faults/type-not-allowed';
import { isJson, type Explanation, type Symptom } from '../symptom';

function refused(className: string, refuser: 'springSecurity' | 'validator' | 'autoType'): Explanation {
  return { ...say(TYPE_NOT_ALLOWED, refuser, { className }), fits: isJson, unproven: 'warning', className };
}

export const refusedTypes: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /The class with [\w.$[;]{1,300} and name of ([\w.$[;]{1,300}) is not (?:in the allowlist|whitelisted)/,
    explain: ([name = '']) => refused(name, 'springSecurity'),
  },
  {
    origin: 'serializer',
    pattern: /Could not resolve type id '([^'\n]{1,300})'[^\n]{0,300}?Configured `PolymorphicTypeValidator`/,
    explain: ([name = '']) => refused(name, 'validator'),
  },
  {
    origin: 'serializer',
    pattern: /autoType (?:is )?not support[.:]? ?(?:: )?([\w.$]{1,300})/,
    explain: ([name = '']) => refused(name, 'autoType'),
  },
];
