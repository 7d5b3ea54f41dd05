// What happens if an object is not made from its properties: a creator takes the whole value, or nothing can.
import { t } from '../../language/messages';
import { isConcrete } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import type { JavaValue } from '../../model/java-value';
import { isEditable } from '../classes';
import type { JsonNode } from '../json/tree';
import { mayHaveSecurityMixIn } from '../library-classes';
import type { MethodView } from './class-view';
import { modeOf } from './creators';
import { declaredAs, type Declared } from './declared';
import * as causes from './read-causes';
import { freshFields, type ReadPlan } from './read-plan';
import type { Reader } from './reader';
import { MISMATCH } from './scalars';
import { writePlanOf } from './write-plan';

/** The types of argument that take each kind of token, the best first. */
const TAKERS: Readonly<Record<string, readonly string[] | undefined>> = {
  string: ['String', 'CharSequence'],
  integer: ['Integer', 'Long', 'BigInteger'],
  decimal: ['Double', 'BigDecimal'],
  boolean: ['Boolean'],
};

function argumentOf({ parameters }: MethodView): string {
  return simpleName(parameters[0]!.type ?? { name: '' });
}

function takesAnyToken(creator: MethodView): boolean {
  const isForOneToken = Object.values(TAKERS).some((types) => types!.includes(argumentOf(creator)));
  return !!modeOf(creator) && (!isForOneToken || argumentOf(creator).startsWith('Big'));
}

/** Undefined if no creator takes the whole value. */
export function delegated(
  node: JsonNode,
  declared: Declared,
  { creators }: ReadPlan,
  reader: Reader,
  skipped: number,
): JavaValue | undefined {
  const { delegating } = creators;
  if (delegating.length === 0) return undefined;
  const exact = TAKERS[node.kind]?.flatMap((type) => delegating.filter((one) => argumentOf(one) === type));
  const creator = exact?.[0] ?? delegating.find(takesAnyToken);
  if (!creator) return undefined;
  const argument = declaredAs(creator.parameters[0]!.type, 'read', reader.mapper);
  if (!exact?.[0] && (argument.hint || argument.kind === 'bean')) {
    return reader.skip(
      node,
      t('The constructor or factory method that creates {name} is not analyzed.', { name: simpleName(declared.type) }),
    );
  }
  const value = reader.unhinted(node, argument, skipped);
  const fields = freshFields(declared.view!, creator.method);
  const field = creator.method.parameters[0]!.assignsTo;
  if (field !== undefined) fields[field] = value;
  return isConcrete(declared.view!.described)
    ? { kind: 'object', type: declared.type.name, fields }
    : { kind: 'unknown' };
}

export function failWithoutCreator(
  node: JsonNode,
  declared: Declared,
  { creators, usesBuilder }: ReadPlan,
  reader: Reader,
): JavaValue {
  const { trail, mapper } = reader;
  const view = declared.view!;
  const { described } = view;
  const names = { class: simpleName(described) };
  const hasCreator =
    usesBuilder || !!creators.byProperties || !!creators.withoutArguments || creators.delegating.length > 0;
  const isOwnForm = node.kind === 'object' || !!writePlanOf(view, mapper).value;
  if (!isOwnForm && isConcrete(described)) {
    return reader.misfit(hasCreator || node.kind === 'array' ? MISMATCH : { kind: 'misfit' }, node, declared);
  }
  if (described.mayBeRewritten && isConcrete(described)) {
    return reader.skip(node, t('A compiler plug-in may give {class} a constructor without parameters.', names));
  }
  const libraryCause =
    mayHaveSecurityMixIn(described) && described.name.startsWith('org.springframework.')
      ? causes.noSecurityModules
      : causes.noLibraryCreator;
  const cause = !isConcrete(described)
    ? causes.abstractClass
    : described.isInner
      ? causes.innerClass
      : !isEditable(described.name, mapper.classes)
        ? libraryCause
        : described.language === 'kotlin' && !mapper.has('KotlinModule')
          ? causes.noKotlinModule
          : causes.noCreator;
  const isMismatch = (hasCreator && !described.isInner) || node.kind === 'array';
  return trail.fail(isMismatch ? MISMATCH.exception : 'InvalidDefinitionException', cause(names), {
    className: described.name,
  });
}
