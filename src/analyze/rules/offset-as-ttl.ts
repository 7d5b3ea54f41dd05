import type { Fix } from '../../model/source';
import { Imports, replacement } from '../fixes/edits';
import { isBefore } from '../project/modules';
import type { Project } from '../project/project';
import { textAt, type Site } from '../syntax/locations';
import type { Rule } from './rule';

const NAMES_AN_OFFSET = /offset|pos(?:ition)?\b|index|idx|start|length/i;

export const offsetAsTtl: Rule = {
  id: 'offset-as-ttl',
  summary: 'set(key, value, long) takes an offset, not a time to live.',
  severity: 'warning',
  check: ({ observations, project }) =>
    observations.flatMap((observation) => {
      if (
        observation.kind !== 'offset' ||
        observation.value === '0' ||
        NAMES_AN_OFFSET.test(textAt(observation.argument))
      )
        return [];
      const { site, argument } = observation;
      return {
        site,
        message: `The last argument, ${textAt(argument)}, is a byte offset and not a time to live. The key never expires, and its value is stored behind that many zero bytes.`,
        fixes: [lifetimeFix(argument, 'seconds', project), lifetimeFix(argument, 'milliseconds', project)],
      };
    }),
};

function lifetimeFix(argument: Site, unit: 'seconds' | 'milliseconds', { modules }: Project): Fix {
  const imports = new Imports(argument.unit);
  const amount = textAt(argument);
  const text = isBefore(modules.of(argument.unit.file).versions.dataRedis, 2, 1)
    ? `${amount}, ${imports.name('java.util.concurrent.TimeUnit')}.${unit.toUpperCase()}`
    : `${imports.name('java.time.Duration')}.${unit === 'seconds' ? 'ofSeconds' : 'ofMillis'}(${amount})`;
  const note = 'Keys that are already stored keep their zero bytes and never expire: delete them.';
  return { title: `Make it a time to live in ${unit}`, edits: [replacement(argument, text), ...imports.edits()], note };
}
