import { isBefore } from '../../model/serializer-facts';
import { simpleName } from '../../model/java-types';
import { kotlinModuleFix } from '../fixes/jackson-modules';
import { describeField, isConcrete, reachedTypes } from '../project/class-traits';
import type { ProjectClass } from '../project/classes';
import { lacksCreator, plainProperties } from '../project/jackson-traits';
import { isVague } from '../project/known-types';
import { hasLombokSetting, isLomboks } from '../project/lombok';
import type { Project } from '../project/project';
import { locate } from '../syntax/locations';
import type { Rule } from './rule';
import { blamingSerializer, isReadBack, jacksonSlotOf, storedTypes } from './stored-values';
import { getsNoHint } from './unreadable-root';

/** Library types whose usual implementation has no constructor for Jackson, and that implementation. */
const LIBRARY_CLASSES: ReadonlyMap<string, string> = new Map([
  ['org.springframework.data.domain.Page', 'PageImpl'],
  ['org.springframework.data.domain.PageImpl', 'PageImpl'],
  ['org.springframework.http.ResponseEntity', 'ResponseEntity'],
  ['org.springframework.security.core.authority.SimpleGrantedAuthority', 'SimpleGrantedAuthority'],
]);

export const noCreator: Rule = {
  id: 'no-creator',
  summary: 'Jackson can write the class, but has no constructor with which to read it back.',
  severity: 'warning',
  checkUse(use, project) {
    const slot = jacksonSlotOf(use);
    if (slot?.json.extraCreators !== false || !slot.json.target || !isReadBack(use)) return [];
    const { json } = slot;
    const { classes } = project;
    const isHinted = slot.format === 'json-typed';
    // Without hints, only a read into a stated class constructs anything.
    if (!isHinted && (isVague(json.target) || !use.access.startsWith('read'))) return [];
    const roots = isHinted
      ? storedTypes(use).filter(({ type }) => !getsNoHint(type, json, project))
      : [{ type: json.target!, site: use.site }];

    return roots.flatMap(({ type: root, site }) =>
      reachedTypes(root, classes, (owner) => plainProperties(owner, json, classes)).flatMap(({ type, through }) => {
        const owner = classes.of(type);
        const name =
          owner && isConcrete(owner) && lacksCreator(owner, classes) && !mayNameParameters(owner, project)
            ? simpleName(type)
            : LIBRARY_CLASSES.get(type.name);
        if (!name) return [];
        const blame = blamingSerializer(use, name);
        const message =
          `${name}${through ? ` (in ${describeField(through)})` : ''} has neither a default constructor nor a @JsonCreator. ` +
          'The write succeeds, and each read throws SerializationException: "Cannot construct instance".';
        const declared = owner && {
          location: locate({ unit: owner.unit, span: owner.declaration }),
          message: `${name} is declared here.`,
        };
        return {
          ...blame,
          site,
          message,
          related: [declared, ...blame.related!],
          fixes: [kotlinModuleFix(slot, owner, project)],
        };
      }),
    );
  },
};

/** Lombok can add @ConstructorProperties, and did so unasked in the days of Spring Boot 1. */
function mayNameParameters(owner: ProjectClass, project: Project): boolean {
  return (
    owner.declaration.constructors.some((constructor) => isLomboks(constructor)) &&
    (isBefore(project.modules.of(owner.unit.file).versions.boot, 2) ||
      hasLombokSetting(/addConstructorProperties\s*=\s*true/i, project))
  );
}
