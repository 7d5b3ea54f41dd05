import { simpleName } from '../../model/java-types';
import { implementFix } from '../fixes/serializable';
import {
  describeField,
  hasCustomSerialization,
  isConcrete,
  isSerializable,
  storedFields,
} from '../project/class-traits';
import type { Classes, ProjectClass } from '../project/classes';
import type { Variable } from '../syntax/ir';
import { locate } from '../syntax/locations';
import type { Rule } from './rule';
import { certain, decidedAt } from './slot-facts';
import { typesWrittenAt } from './unset-fields';

const LIBRARY_CLASSES = ['java.util.Optional', 'org.springframework.http.ResponseEntity'];

export const notSerializable: Rule = {
  id: 'not-serializable',
  summary: 'JDK serialization is given an object that is not Serializable.',
  severity: 'warning',
  checkUse: ({ operands, slots, source }, { classes }) =>
    operands.flatMap(({ slot: name, type: root, site }) => {
      const slot = certain(slots[name]);
      if (slot?.format !== 'jdk' || slot.custom || !root) return [];
      return typesWrittenAt(site, root, classes, (owner) => writtenFields(owner, classes)).flatMap(
        ({ type, through }) => {
          const owner = classes.of(type);
          if (
            owner
              ? !isConcrete(owner) || isSerializable(owner, classes) !== false
              : !LIBRARY_CLASSES.includes(type.name)
          ) {
            return [];
          }
          const subject = simpleName(type) + (through ? ` (in ${describeField(through)})` : '');
          return {
            site,
            fault: `${type.file} ${type.name}`,
            definition: source,
            message: `${subject} is not Serializable, and this goes through JDK serialization. The write throws${through ? ' whenever that field is set' : ''}.`,
            related: [
              owner && {
                location: locate({ unit: owner.unit, span: owner.declaration }),
                message: `${simpleName(type)} is declared here.`,
              },
              decidedAt(slot, 'The serializer is set here.'),
            ],
            fixes: [owner && implementFix(owner)],
          };
        },
      );
    }),
};

function writtenFields(type: ProjectClass, classes: Classes): { owner: ProjectClass; field: Variable }[] {
  const lineage = classes.lineage(type);
  if (type.declaration.kind === 'enum' || lineage.some((owner) => hasCustomSerialization(owner, classes))) return [];
  return lineage
    .filter((owner) => isSerializable(owner, classes))
    .flatMap((owner) => storedFields(owner).map((field) => ({ owner, field })));
}
