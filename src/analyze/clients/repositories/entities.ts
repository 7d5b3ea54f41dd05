// The keys of a @RedisHash class: a hash for each entity, a set of all ids, and sets for its indexes.
import { t } from '../../../language/messages';
import type { Slot } from '../../../model/definitions';
import { patternOfText } from '../../../model/uses';
import { constantText } from '../../beans/constants';
import { evaluate } from '../../evaluate/evaluate';
import type { UseRecord } from '../../evaluate/records';
import type { Scope } from '../../evaluate/scope';
import { amountOf } from '../../evaluate/values';
import { FixedClient } from '../../library/fixed-client';
import { notePlace, placeOfClass } from '../../library/places';
import { presetSlot } from '../../library/slots';
import { typeOfClass, type ProjectClass } from '../../project/classes';
import { codeOf } from '../../project/code-text';
import type { Project } from '../../project/project';
import { isTestFile } from '../../project/sources';
import { annotationOf, attributeOf, type Variable } from '../../syntax/ir';

const CUSTOM_MAPPING = ['CustomConversions', 'MappingRedisConverter'];
const CUSTOM_KEYSPACES = ['KeyspaceConfiguration'];

/** The class of the lineage that has the annotation, which is inherited. */
export function annotatedIn(owner: ProjectClass, { classes }: Project): ProjectClass | undefined {
  const { kind, superclass, modifiers } = owner.declaration;
  if (kind === 'interface' || modifiers.includes('abstract')) return undefined;
  return (superclass ? classes.lineage(owner) : [owner]).find(({ declaration }) =>
    annotationOf(declaration, 'RedisHash'),
  );
}

/** Whether code of the project's own names one of these classes. Such a file mentions Redis, so it has been read. */
function isNamed(words: string[], { memo, sources, classes }: Project): boolean {
  return memo.compared(`is named ${words.join()}`, () =>
    sources.relevantFiles().some((file) => {
      const mentions = (text: string): boolean => words.some((word) => text.includes(word));
      const unit = !isTestFile(file) && mentions(sources.text(file) ?? '') ? classes.parsed(file).unit : undefined;
      return !!unit && mentions(codeOf(unit));
    }),
  );
}

function keyspaceOf(owner: ProjectClass, holder: ProjectClass, project: Project): string {
  const [given] = attributeOf(annotationOf(holder.declaration, 'RedisHash'), 'value');
  const text = given && (constantText(given, holder, project) ?? '*');
  if (!text) return isNamed(CUSTOM_KEYSPACES, project) ? '*' : owner.name;
  return project.withSettings(text, project.modules.of(owner.unit.file).reaches);
}

/** Kotlin and records declare a property in the constructor.  */
function indexedFields(owner: ProjectClass, { classes }: Project): Variable[] {
  const fields = classes
    .lineage(owner)
    .flatMap(({ declaration }) => [
      ...declaration.fields,
      ...declaration.constructors.flatMap(({ parameters }) => parameters),
    ]);
  return [...new Map(fields.filter((one) => annotationOf(one, 'Indexed')).map((one) => [one.name, one])).values()];
}

export function recordEntity(owner: ProjectClass, holder: ProjectClass, scope: Scope): undefined {
  const { project, versions } = scope.machine;
  const keyspace = keyspaceOf(owner, holder, project);
  const entity = typeOfClass(owner);
  const key = patternOfText(`${keyspace}:*`);
  const place = { ...placeOfClass('repository', '@RedisHash', scope), keyPattern: key };
  const { site } = place;
  const text = (reason: string): Slot => presetSlot('string', reason);
  const unread = isNamed(CUSTOM_MAPPING, project)
    ? [t('The application has converters of its own for repositories.')]
    : [];
  const slots = {
    key: text(t('A repository names each hash with its keyspace and the id.')),
    hashKey: text(
      t('Each property is a field, named by its path, such as lines.[0].sku. The field _class holds the class.'),
    ),
    hashValue: {
      ...text(t('The repository writes each property as text. It uses no serializer of a template.')),
      serializer: 'MappingRedisConverter',
      mapping: { entity, version: versions.dataRedis, unread },
    },
  };
  const common = {
    site,
    target: new FixedClient(slots, place),
    access: 'read-write',
    operation: '@RedisHash',
  } as const;
  const [ttl] = attributeOf(annotationOf(holder.declaration, 'RedisHash'), 'timeToLive');
  const seconds = ttl && amountOf(evaluate(ttl, scope));
  const sets = { key: slots.key, value: text(t('A repository keeps ids and the names of keys as text.')) };
  const set = (name: string, memberPrefix?: string): UseRecord => ({
    ...common,
    isBookkeeping: true,
    structure: 'set',
    key: patternOfText(name),
    slots: sets,
    operands: [],
    memberPrefix: keyspace.includes('*') ? undefined : memberPrefix,
  });
  const indexes = indexedFields(owner, project);
  scope.frame.root.uses.push(
    {
      ...common,
      structure: 'hash',
      key,
      slots,
      operands: [{ slot: 'hashValue', type: entity, site }],
      expected: { type: entity, site },
      ttl: seconds ? seconds * 1000 : undefined,
    },
    set(keyspace, `${keyspace}:`),
    ...indexes.map(({ name }) => set(`${keyspace}:${name}:*`, `${keyspace}:`)),
    ...(indexes.length > 0 ? [set(`${keyspace}:*:idx`)] : []),
  );
  notePlace(place, { access: 'write', slots }, scope);
  return undefined;
}
