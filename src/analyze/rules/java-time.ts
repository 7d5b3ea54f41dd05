import { isBefore } from '../../model/serializer-facts';
import { withArticle } from '../../model/java-types';
import { timeModuleFix } from '../fixes/jackson-modules';
import { describeField } from '../project/class-traits';
import { plainProperties } from '../project/jackson-traits';
import { locate } from '../syntax/locations';
import type { Rule } from './rule';
import { blamingSerializer, jacksonSlotOf, writtenValues } from './stored-values';
import { typesWrittenAt } from './unset-fields';

/** The two enums of the package need no module. */
const NEEDS_MODULE = /^java\.time\.(?!DayOfWeek$|Month$)[A-Z]\w+$/;

export const javaTime: Rule = {
  id: 'java-time',
  summary: 'A java.time value meets a Jackson 2 mapper that has no JavaTimeModule.',
  severity: 'warning',
  checkUse(use, project) {
    const slot = jacksonSlotOf(use);
    if (slot?.json.javaTime !== false) return [];
    const { classes, modules } = project;
    return writtenValues(use).flatMap(({ type: root, site }) => {
      const reached = root
        ? typesWrittenAt(site, root, classes, (owner) => plainProperties(owner, slot.json, classes))
        : [];
      const { type, through } = reached.find((one) => NEEDS_MODULE.test(one.type.name)) ?? {};
      if (!type) return [];
      // Jackson 2.12, which came with Boot 2.5, moved the failure from the read to the write.
      const failing = isBefore(modules.of(site.unit.file).versions.boot, 2, 5) ? 'Reading it back' : 'Writing it';
      const subject = through
        ? `${describeField(through)} is ${withArticle(type)}`
        : `The value is ${withArticle(type)}`;
      const message = `${subject}, and the mapper of this ${slot.serializer} has no JavaTimeModule. ${failing} throws SerializationException${through ? ' whenever that field is set' : ''}.`;
      const blame = blamingSerializer(use);
      const field = through && {
        location: locate({ unit: through.owner.unit, span: through.field }),
        message: 'The field is declared here.',
      };
      return { ...blame, site, message, related: [field, ...blame.related!], fixes: [timeModuleFix(slot, project)] };
    });
  },
};
