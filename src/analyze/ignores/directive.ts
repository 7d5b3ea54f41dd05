// The words of a `redis-lens-ignore` comment: rule ids, then a reason in free text.
import { sentences, t } from '../../language/messages';
import type { Span } from '../syntax/ir';
import { matchFrom } from '../syntax/masking';
import { closestName } from './spelling';

export const IGNORE_MARKER = 'redis-lens-ignore';

const OPENING = new RegExp(`${IGNORE_MARKER}\\b(?:-next-line|-line)?([ \\t,:=(['"\`]*)`);
const WORD = /([A-Za-z]+(?:[-_][A-Za-z]+){0,8})['"`]?([ \t,'"`]*)/y;
const ID_SHAPE = /^[a-z]+(?:-[a-z]+)+$/;
const STARTS_A_SENTENCE = /^[A-Z][a-z]+(?:-[a-z]+)+$/;
const END_OF_LIST = /[ \t]*(?:$|[,:]|\*\/|-->)/my;

export interface Directive {
  /** Absent where the comment names no rule, and so silences all. */
  rules?: string[];
  /** The words that were meant to do something, and do not. Their spans are offsets into the comment. */
  slips: (Span & { message: string })[];
}

export function readDirective(comment: string, ruleIds: readonly string[]): Directive | undefined {
  const opening = OPENING.exec(comment);
  if (!opening) return undefined;
  const rules: string[] = [];
  const slips: Directive['slips'] = [];
  let position = opening.index + opening[0].length;
  for (let match, gap = opening[1]!; (match = matchFrom(WORD, comment, position)); gap = match[2]!) {
    const word = match[1]!;
    const span = { start: position, end: position + word.length };
    const isCompound = /[-_]|[a-z][A-Z]/.test(word);
    const closest = closestName(word, ruleIds, isCompound ? 2 : 1);
    const isFirst = rules.length + slips.length === 0;
    const endsList = /[-_]/.test(word) && !STARTS_A_SENTENCE.test(word) && !!matchFrom(END_OF_LIST, comment, span.end);
    // A reason may begin with a word such as "read-only".
    const isMeantAsId = isFirst
      ? /^:?[ \t,]+$/.test(gap) && (ID_SHAPE.test(word) || endsList)
      : gap.includes(',') && endsList;
    if (closest?.slips === 0) {
      rules.push(closest.name);
    } else if (closest || isMeantAsId) {
      const advice = closest
        ? t('Did you mean {rule}?', { rule: closest.name })
        : t('Name a rule, or put the reason in brackets.');
      const problem = t('No rule is named {word}, so this word silences nothing.', { word });
      slips.push({ ...span, message: sentences(problem, advice) });
    } else if (isFirst || !ID_SHAPE.test(word)) {
      break;
    }
    position += match[0].length;
  }
  const severity = rules.length > 0 && matchFrom(/=[ \t]*(?!off\b)\w+/y, comment, position);
  if (severity) {
    const message = t(
      'A comment cannot set a severity. It silences the rule. Use the setting redisLens.rules or --rule.',
    );
    slips.push({ start: position, end: position + severity[0].length, message });
  }
  return { rules: rules.length + slips.length > 0 ? rules : undefined, slips };
}
