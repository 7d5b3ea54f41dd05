import { groupBy } from '../../util/lists';
import type { UseFacts } from '../facts/facts';
import { lifetimeFix } from '../fixes/lifetime';
import { oncePer } from '../once-per';
import { textAt, type Site } from '../syntax/locations';
import { ruleFor, type Rule } from './rule';

const NAMES_AN_OFFSET = /offset|pos(?:ition)?\b|index|idx|start|length/i;

export const offsetAsTtl: Rule = {
  ...ruleFor('offset-as-ttl'),
  check: ({ observations, uses, project }) =>
    observations.flatMap((observation) => {
      if (
        observation.kind !== 'offset' ||
        observation.value === '0' ||
        NAMES_AN_OFFSET.test(textAt(observation.argument))
      ) {
        return [];
      }
      const { site, argument } = observation;
      return {
        site,
        uses: byCall(uses).get(placeOf(site)),
        message: `The last argument, ${textAt(argument)}, is a byte offset and not a time to live. The key never expires, and its value is stored behind that many zero bytes.`,
        fixes: [lifetimeFix(argument, 'seconds', project), lifetimeFix(argument, 'milliseconds', project)],
      };
    }),
};

const placeOf = ({ unit, span }: Site): string => `${unit.file}:${span.start}`;
const byCall = oncePer((uses: UseFacts[]) => groupBy(uses, ({ site, via = site }) => placeOf(via)));
