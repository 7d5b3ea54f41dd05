import { t } from '../../language/messages';
import { isBefore } from '../../model/serializer-facts';
import type { Fix } from '../../model/source';
import type { Project } from '../project/project';
import { textAt, type Site } from '../syntax/locations';
import { replacement } from './edits';
import { Imports } from './imports';

export function lifetimeFix(argument: Site, unit: 'seconds' | 'milliseconds', project: Project): Fix {
  const imports = new Imports(argument.unit, project);
  const amount = textAt(argument);
  const text = isBefore(project.modules.of(argument.unit.file).versions.dataRedis, 2, 1)
    ? `${amount}, ${imports.name('java.util.concurrent.TimeUnit')}.${unit.toUpperCase()}`
    : `${imports.name('java.time.Duration')}.${unit === 'seconds' ? 'ofSeconds' : 'ofMillis'}(${amount})`;
  const note = t('Keys that are already stored keep their zero bytes and never expire: delete them.');
  const title =
    unit === 'seconds' ? t('Make it a time to live in seconds') : t('Make it a time to live in milliseconds');
  return { title, edits: [replacement(argument, text), ...imports.edits()], note };
}
