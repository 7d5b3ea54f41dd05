import { say } from '../../faults/fault';
import { OFFSET_AS_TTL } from '../../faults/offset-as-ttl';
import { groupBy } from '../../util/lists';
import type { UseFacts } from '../facts/facts';
import { lifetimeFix } from '../fixes/lifetime';
import { oncePer } from '../once-per';
import type { Node } from '../syntax/ir';
import { textAt, type Site } from '../syntax/locations';
import { nodeNames } from './names-in-code';
import { ruleFor, type Rule } from './rule';

const NAMES_AN_OFFSET = /offset|pos(?:ition)?\b|index|idx|start|length/i;

export const offsetAsTtl: Rule = {
  ...ruleFor('offset-as-ttl'),
  check: ({ observations, uses, project }) =>
    observations.flatMap((observation) => {
      if (observation.kind !== 'offset' || observation.value === '0' || namesAnOffset(observation.argument)) {
        return [];
      }
      const { site, argument } = observation;
      return {
        site,
        uses: byCall(uses).get(placeOf(site)),
        ...say(OFFSET_AS_TTL, 'offset', { argument: textAt(argument) }),
        fixes: [lifetimeFix(argument, 'seconds', project), lifetimeFix(argument, 'milliseconds', project)],
      };
    }),
};

function namesAnOffset({ span }: Site): boolean {
  return 'kind' in span && nodeNames(span as Node, (name) => NAMES_AN_OFFSET.test(name));
}

const placeOf = ({ unit, span }: Site): string => `${unit.file}:${span.start}`;
const byCall = oncePer((uses: UseFacts[]) => groupBy(uses, ({ site, via = site }) => placeOf(via)));
