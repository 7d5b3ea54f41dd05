import { isNumber } from '../project/known-types';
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
    const related = [decidedAt(slots.value, 'The serializer is set here.')];
    // All callers of one wrapper share its fault.
    const common = { site, fault: `${via.unit.file} ${via.span.start} ${source}`, definition: source, related };
    for (const [index, { type, isElement, isJson }] of script?.argv.entries() ?? []) {
      const lead = `Script arguments pass through the value serializer, so ARGV[${index + 1}] arrives`;
      const isDecoded = !isElement && isJson && usesAfter(BEFORE_JSON, script!.text ?? '', index + 1);
      if (isDecoded && quoting(slots.value)) {
        const message = `${lead} encoded twice, and cjson.decode gives the script a string in place of a table.`;
        return [{ ...common, message }];
      }
      const spelling = nonNumericSpelling(slots.value, type);
      const needsNumber =
        script!.text === undefined || isElement ? isNumber(type) : usesAfter(BEFORE_A_NUMBER, script!.text, index + 1);
      if (!spelling || !needsNumber) continue;
      const message = `${lead} as ${spelling}. The script fails where it uses that as a number.`;
      return [{ ...common, message }];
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
