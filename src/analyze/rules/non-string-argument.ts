import { typeLabel, withArticle, type JavaType } from '../../model/java-types';
import { SLOT_LABELS } from '../../wording/slot-labels';
import type { Operand } from '../evaluate/records';
import type { UseFacts } from '../facts/facts';
import { toStringFix } from '../fixes/conversions';
import { isConcrete } from '../project/class-traits';
import type { Classes } from '../project/classes';
import { isCollection, isMap, isNumber, isType } from '../project/known-types';
import { isTestFile } from '../project/sources';
import { annotationOf } from '../syntax/ir';
import type { Report, Rule } from './rule';
import { decidedAt, modelled } from './slot-facts';

export const nonStringArgument: Rule = {
  id: 'non-string-argument',
  summary: 'Something other than a String reaches a string serializer, or a cache key has no text form.',
  severity: 'warning',
  checkUse: (use, { classes }) =>
    use.operands.flatMap((operand) => {
      const slot = modelled(use.slots[operand.slot]);
      if (!slot?.stringsOnly || !operand.type) return [];
      if (use.structure === 'cache' && operand.slot === 'key') return checkCacheKey(use, operand, classes);
      if (!isNeverString(operand, classes)) return [];
      const isConvertible = use.structure !== 'cache' && !operand.isElement && isScalar(operand.type);
      return {
        site: operand.site,
        definition: use.source,
        // A test often repeats its set-up in each case.
        fault: isTestFile(operand.site.unit.file)
          ? `${operand.site.unit.file} ${use.source} ${operand.slot}`
          : undefined,
        message: `The ${use.script ? 'script argument' : SLOT_LABELS[operand.slot]} is of type ${typeLabel(operand.type)}, and StringRedisSerializer takes only a String, so this throws ClassCastException.`,
        related: [decidedAt(slot, 'The serializer is set here.')],
        fixes: [isConvertible ? toStringFix(operand.site) : undefined],
      };
    }),
};

function isScalar(type: JavaType | undefined): boolean {
  return isNumber(type) || isType(type, 'Boolean', 'UUID');
}

function isNeverString({ type, slot }: Operand, classes: Classes): boolean {
  const isContainer = slot !== 'key' && (isCollection(type) || isMap(type));
  return (
    isScalar(type) ||
    isContainer ||
    // A key may be a Publisher of keys, or a stream's record. Elsewhere no imported class can be a String.
    (slot !== 'key' && isImportedClass(type!)) ||
    /^java\.(?:time\.|util\.Date$)/.test(type!.name) ||
    (classes.of(type)?.declaration.kind ?? 'interface') !== 'interface'
  );
}

function isImportedClass(type: JavaType): boolean {
  return type.name.includes('.') && !type.variable && !/^(?:java\.(?:lang|io)|kotlin)\./.test(type.name);
}

/** RedisCache takes a key's `toString`, or a conversion that Spring finds by convention. */
function checkCacheKey({ source }: UseFacts, { type, site }: Operand, classes: Classes): Report[] {
  const owner = classes.of(type);
  if (!owner || owner.declaration.kind !== 'class' || !isConcrete(owner)) return [];
  const mayHaveText = classes.lineage(owner).some((one) => {
    const { declaration } = one;
    const parent = classes.superclassOf(one);
    return (
      !!annotationOf(declaration, 'Data', 'ToString', 'Value') ||
      declaration.modifiers.some((modifier) => modifier === 'data' || modifier === 'value') ||
      declaration.methods.some(({ name }) => /^(?:toString|valueOf|of|from)$/.test(name)) ||
      declaration.constructors.some(
        ({ parameters }) => parameters.length === 1 && parameters[0]!.type?.name === 'String',
      ) ||
      (!!parent && !classes.of(parent))
    );
  });
  const message = `The cache key is ${withArticle(owner)}, which has no toString(), so each call throws IllegalStateException: "Cannot convert cache key".`;
  return mayHaveText ? [] : [{ site, message, definition: source }];
}
