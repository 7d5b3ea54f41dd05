import { followedBy, say } from '../../faults/fault';
import { SCRIPT_ARGUMENTS } from '../../faults/script-arguments';
import { t } from '../../language/messages';
import { formatLabel } from '../../model/formats';
import { isNumber } from '../project/known-types';
import { locate } from '../syntax/locations';
import { ruleFor, type Rule } from './rule';
import { nonNumericSpelling } from './serialized-counter';
import { decidedAt, quoting } from './slot-facts';

/** What stands before an argument that Lua or Redis takes as a number. */
const BEFORE_A_NUMBER = [
  String.raw`tonumber\s*\(`,
  String.raw`['"](?:p?expire(?:at)?|incrby(?:float)?|decrby|p?setex|zadd|zincrby)['"]\s*,[^,()]+,`,
  String.raw`['"]hincrby(?:float)?['"]\s*,[^,()]+,[^,()]+,`,
  String.raw`['"](?:ex|px)['"]\s*,`,
  String.raw`[\w)\]]\s*[-+*/]`,
].join('|');

/** A script that decodes twice knows what it gets. */
const BEFORE_JSON = String.raw`(?<!cjson\.decode\s*\(\s*)cjson\.decode\s*\(`;

export const scriptArguments: Rule = {
  ...ruleFor('script-arguments'),
  checkUse({ script, slots, source, site, via = site }) {
    const related = [
      via === site ? undefined : { location: locate(via), message: t('The script is run here.') },
      decidedAt(slots.value, t('The serializer is set here.')),
    ];
    // All callers of one wrapper share its fault.
    const common = { site, fault: `${via.unit.file} ${via.span.start} ${source}`, definition: source, related };
    for (const [index, { type, isElement, isJson }] of script?.argv.entries() ?? []) {
      const position = index + 1;
      const isDecoded = !isElement && isJson && usesAfter(BEFORE_JSON, script!.text ?? '', position);
      if (isDecoded && quoting(slots.value)) {
        return [{ ...common, ...say(SCRIPT_ARGUMENTS, 'encodedTwice', { position }) }];
      }
      const spelling = nonNumericSpelling(slots.value, type);
      const needsNumber =
        script!.text === undefined || isElement ? isNumber(type) : usesAfter(BEFORE_A_NUMBER, script!.text, position);
      if (!spelling || !needsNumber) continue;
      const arrival = say(SCRIPT_ARGUMENTS, `arrives${spelling}`, {
        position,
        format: formatLabel(slots.value!.format),
      });
      return [{ ...common, ...followedBy(arrival, say(SCRIPT_ARGUMENTS, 'needsNumber')) }];
    }
    return [];
  },
};

function usesAfter(before: string, lua: string, position: number): boolean {
  const code = lua.replace(/--.*/g, '');
  const argument = String.raw`ARGV\[${position}\]`;
  const aliases = [...code.matchAll(new RegExp(String.raw`local\s+(\w+)\s*=\s*${argument}`, 'g'))].map(
    ([, name]) => String.raw`${name}\b`,
  );
  return new RegExp(String.raw`(?:${before})\s*(?:${[argument, ...aliases].join('|')})`, 'i').test(code);
}
