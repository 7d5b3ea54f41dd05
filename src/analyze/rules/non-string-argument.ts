import { EFFECTS, FIXES } from '../../faults/round-trip-messages';
import { fill } from '../../language/messages';
import { findAnnotation, isConcrete, type ClassDescription } from '../../model/class-description';
import { withArticle } from '../../model/java-types';
import { hierarchyOf } from '../../serializers/classes';
import { SCALAR_SAMPLES, STRING } from '../../serializers/jdk-types';
import { classesSeenFrom } from '../describe/class-lookup';
import type { UseFacts } from '../facts/facts';
import type { Project } from '../project/project';
import type { UsedValue } from '../round-trip/used-values';
import { anyUse, partnersOf } from './key-families';
import { isMishapReport, reportsOf } from './round-trip';
import { ruleFor, type Report, type Rule } from './rule';
import { modelled } from './slot-facts';

export const nonStringArgument: Rule = {
  ...ruleFor('non-string-argument'),
  checkUse: (use, project) => [
    ...reportsOf('non-string-argument', use, project).filter(({ value }) => reachesSerializer(value, project)),
    ...checkCacheKey(use, project),
  ],
  // Once it is stored as text, a read that expects another type would throw.
  reconsider: (report, use, workspace) =>
    isMishapReport(report) && report.value.isStored && expectsNoText(partnersOf(use, workspace))
      ? { ...report, fixes: [] }
      : report,
};

const expectsNoText = anyUse(({ expected }) => !!expected && expected.type.name !== STRING);

/** An overload may take a callback, a stream's record or a Publisher of keys in that position. */
function reachesSerializer({ slot, shape: { type } }: UsedValue, { classes }: Project): boolean {
  const owner = classes.of(type);
  if (owner) return owner.declaration.kind !== 'interface';
  // The template passes bytes on in some commands.
  if (type.name === '[]') return false;
  return slot !== 'key' || SCALAR_SAMPLES.has(type.name);
}

/** RedisCache takes a key's `toString`, or a conversion that Spring finds by convention. */
function checkCacheKey({ structure, operands, slots, source }: UseFacts, project: Project): Report[] {
  const key = structure === 'cache' ? operands.find(({ slot }) => slot === 'key') : undefined;
  if (!key?.type?.file || !modelled(slots.key)?.stringsOnly) return [];
  const { levels, unknownParent } = hierarchyOf(key.type, classesSeenFrom(key.site.unit.file, project));
  const own = levels[0]?.described;
  if (own?.kind !== 'class' || !isConcrete(own) || unknownParent) return [];
  const isDataClass = project.classes.of(key.type)?.declaration.modifiers.includes('data');
  if (isDataClass || levels.some(({ described }) => mayHaveText(described))) return [];
  const message = fill(EFFECTS.cacheKey, { type: withArticle(own) });
  return [{ site: key.site, message, fix: FIXES.cacheKey, definition: source }];
}

function mayHaveText(described: ClassDescription): boolean {
  return (
    !!described.isValueClass ||
    ['Data', 'ToString', 'Value'].some((name) => findAnnotation(described, name)) ||
    described.methods.some(({ name }) => ['toString', 'valueOf', 'of', 'from'].includes(name)) ||
    described.constructors.some(({ parameters }) => parameters.length === 1 && parameters[0]!.type?.name === STRING)
  );
}
