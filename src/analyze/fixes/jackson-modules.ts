import { isBefore } from '../../model/serializer-facts';
import type { Slot } from '../../model/definitions';
import type { Fix } from '../../model/source';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import type { Unit } from '../syntax/ir';
import { textAt } from '../syntax/locations';
import { insertion, siteAt } from './edits';
import { Imports } from './imports';
import { withLibraries } from './jackson-libraries';

/** Whether the generic serializer has `configure`, the only way to its mapper that keeps its class hints. */
export function canConfigureMapper({ file }: Unit, { modules }: Project): boolean {
  return !isBefore(modules.of(file).versions.dataRedis, 3, 2);
}

export function timeModuleFix(slot: Slot, project: Project): Fix | undefined {
  const edits = registering(slot, project, (imports) => {
    return `registerModule(${imports.created('com.fasterxml.jackson.datatype.jsr310.JavaTimeModule')})`;
  });
  return (
    edits && withLibraries({ title: 'Register JavaTimeModule', edits }, ['java-time'], slot.createdAt!.file, project)
  );
}

/** For a Kotlin class that has no constructor which Jackson can use unaided. */
export function kotlinModuleFix(slot: Slot, owner: ProjectClass | undefined, project: Project): Fix | undefined {
  if (owner?.unit.language !== 'kotlin') return undefined;
  const edits = registering(slot, project, (imports) => {
    const builder = `${imports.name('com.fasterxml.jackson.module.kotlin.KotlinModule')}.Builder()`;
    return `registerModule(${imports.unit.language === 'java' ? 'new ' : ''}${builder}.build())`;
  });
  return edits && withLibraries({ title: 'Register KotlinModule', edits }, ['kotlin'], slot.createdAt!.file, project);
}

/** Both `registerModule` and `configure` return their object, so they can follow the constructor call. */
function registering(
  { createdAt }: Slot,
  project: Project,
  callWith: (imports: Imports) => string,
): Fix['edits'] | undefined {
  const site = siteAt(createdAt, project);
  if (!site || site.unit.language === 'xml') return undefined;
  const { unit, span } = site;
  const isMapper = /^(?:(?:new )?|jackson)ObjectMapper\(\)$/.test(textAt(site));
  const isSerializer = /^(?:new )?GenericJackson2JsonRedisSerializer\(\)$/.test(textAt(site));
  if (!isMapper && !(isSerializer && canConfigureMapper(unit, project))) return undefined;
  const imports = new Imports(unit, project);
  const call = callWith(imports);
  return [insertion(unit, span.end, `.${isMapper ? call : configuring(call, unit)}`), ...imports.edits()];
}

/** The call of `configure` that makes the given call on the mapper. */
export function configuring(call: string, { language, text }: Unit): string {
  if (language === 'kotlin') return `configure { it.${call} }`;
  // A Java lambda's parameter may not shadow a local.
  let name = 'mapper';
  for (let count = 2; new RegExp(`[\\w>] ${name}\\s*[=,;)]`).test(text); count++) name = `mapper${count}`;
  return `configure(${name} -> ${name}.${call})`;
}
