import type { Slot } from '../../model/definitions';
import type { Fix } from '../../model/source';
import { isBefore } from '../project/modules';
import type { Project } from '../project/project';
import { textAt } from '../syntax/locations';
import { Imports, insertion, siteAt } from './edits';

/** Both `registerModule` and `configure` return their object, so they can follow the constructor call. */
export function moduleFix({ createdAt }: Slot, project: Project): Fix | undefined {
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
