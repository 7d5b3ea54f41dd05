import { isJson, type Explanation, type Symptom } from '../symptom';

function refused(className: string, refuser: string, fix: string): Explanation {
  return {
    rule: 'type-not-allowed',
    cause: `The stored value names the class ${className}, and ${refuser} does not allow that class to be read.`,
    fix,
    fits: isJson,
    unproven: 'warning',
    className,
  };
}

export const refusedTypes: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /The class with [\w.$[;]{1,300} and name of ([\w.$[;]{1,300}) is not (?:in the allowlist|whitelisted)/,
    explain: ([name = '']) =>
      refused(
        name,
        "Spring Security's Jackson module",
        'Register a mix-in for the class, or give it Jackson annotations. Deleting the sessions helps only until the next login.',
      ),
  },
  {
    origin: 'serializer',
    pattern: /Could not resolve type id '([^'\n]{1,300})'[^\n]{0,300}?Configured `PolymorphicTypeValidator`/,
    explain: ([name = '']) =>
      refused(
        name,
        "the mapper's PolymorphicTypeValidator",
        'Allow the class or its package in the validator, with allowIfSubType. Do not allow every class.',
      ),
  },
  {
    origin: 'serializer',
    pattern: /autoType (?:is )?not support[.:]? ?(?:: )?([\w.$]{1,300})/,
    explain: ([name = '']) =>
      refused(
        name,
        "fastjson's autoType check",
        'Accept your own packages, with JSONReader.autoTypeFilter in fastjson 2 or ParserConfig.addAccept in fastjson 1, or parse into an explicit class. Do not turn autoType on for every class.',
      ),
  },
];
