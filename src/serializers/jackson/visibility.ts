// Which members Jackson finds without an annotation.
import { has, type Member } from '../../model/class-description';
import { find, textOf } from './annotations';
import type { ClassView } from './class-view';
import type { Feature } from './features';
import type { Mapper } from './mapper';

/** For each kind of member: its constant in PropertyAccessor, and the feature that switches it off. */
const KINDS = {
  field: ['FIELD', 'AUTO_DETECT_FIELDS'],
  getter: ['GETTER', 'AUTO_DETECT_GETTERS'],
  isGetter: ['IS_GETTER', 'AUTO_DETECT_IS_GETTERS'],
  setter: ['SETTER', 'AUTO_DETECT_SETTERS'],
  creator: ['CREATOR', 'AUTO_DETECT_CREATORS'],
  scalarConstructor: ['SCALAR_CONSTRUCTOR', 'AUTO_DETECT_CREATORS'],
} as const satisfies Record<string, readonly [string, Feature]>;

export type MemberKind = keyof typeof KINDS;

function defaultLevel(kind: MemberKind, { isJackson3 }: Mapper): string {
  if (kind === 'setter' || (kind === 'creator' && !isJackson3)) return 'ANY';
  return kind === 'scalarConstructor' ? 'NON_PRIVATE' : 'PUBLIC_ONLY';
}

function levelOf(kind: MemberKind, view: ClassView, mapper: Mapper): string {
  const [accessor, feature] = KINDS[kind];
  const annotated = textOf(find(view.annotations, 'JsonAutoDetect'), `${kind}Visibility`);
  if (annotated && annotated !== 'DEFAULT') return annotated;
  if (!mapper.isOn(feature)) return 'NONE';
  const given = mapper.facts.visibility.findLast((one) => one.accessor === accessor || one.accessor === 'ALL')?.level;
  return given && given !== 'DEFAULT' ? given : defaultLevel(kind, mapper);
}

export function isVisible(member: Member, kind: MemberKind, view: ClassView, mapper: Mapper): boolean {
  const level = levelOf(kind, view, mapper);
  if (level === 'ANY' || level === 'NONE') return level === 'ANY';
  if (level === 'NON_PRIVATE') return !has(member, 'private');
  return has(member, 'public') || (level === 'PROTECTED_AND_PUBLIC' && has(member, 'protected'));
}
