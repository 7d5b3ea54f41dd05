import type { Slot } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import type { Fix } from '../../model/source';
import { Imports, insertion, siteAt } from '../fixes/edits';
import { describeField, reachedTypes } from '../project/class-traits';
import { plainProperties } from '../project/jackson-traits';
import { isBefore } from '../project/modules';
import type { Project } from '../project/project';
import { locate, textAt } from '../syntax/locations';
import type { Rule } from './rule';
import { blamingSerializer, jacksonSlotOf, writtenValues } from './stored-values';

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
      const reached = root ? reachedTypes(root, classes, (owner) => plainProperties(owner, slot.json, classes)) : [];
      const { type, through } = reached.find((one) => NEEDS_MODULE.test(one.type.name)) ?? {};
      if (!type) return [];
      // Jackson 2.12, which came with Boot 2.5, moved the failure from the read to the write.
      const failing = isBefore(modules.of(site.unit.file).versions.boot, 2, 5) ? 'Reading it back' : 'Writing it';
      const subject = through
        ? `${describeField(through)} is a ${simpleName(type)}`
        : `The value is a ${simpleName(type)}`;
      const message = `${subject}, and the mapper of this ${slot.serializer} has no JavaTimeModule. ${failing} throws SerializationException${through ? ' whenever that field is set' : ''}.`;
      const blame = blamingSerializer(use);
      const field = through && {
        location: locate({ unit: through.owner.unit, span: through.field }),
        message: 'The field is declared here.',
      };
      return { ...blame, site, message, related: [field, ...blame.related!], fixes: [moduleFix(slot, project)] };
    });
  },
};

/** Both `registerModule` and `configure` return their object, so they can follow the constructor call. */
function moduleFix({ createdAt }: Slot, project: Project): Fix | undefined {
  const site = siteAt(createdAt, project);
  if (!site || site.unit.language === 'xml') return undefined;
  const { unit, span } = site;
  const isJava = unit.language === 'java';
  const imports = new Imports(unit);
  const register = `registerModule(${isJava ? 'new ' : ''}${imports.name('com.fasterxml.jackson.datatype.jsr310.JavaTimeModule')}())`;
  const { dataRedis } = project.modules.of(unit.file).versions;
  const canConfigure =
    /^(?:new )?GenericJackson2JsonRedisSerializer\(\)$/.test(textAt(site)) && !isBefore(dataRedis, 3, 2);
  const configure = isJava ? `.configure(mapper -> mapper.${register})` : `.configure { it.${register} }`;
  const call = /^(?:(?:new )?|jackson)ObjectMapper\(\)$/.test(textAt(site))
    ? `.${register}`
    : canConfigure
      ? configure
      : undefined;
  if (!call) return undefined;
  const note = 'It needs jackson-datatype-jsr310 on the class path, which spring-boot-starter-json brings.';
  return { title: 'Register JavaTimeModule', note, edits: [insertion(unit, span.end, call), ...imports.edits()] };
}
