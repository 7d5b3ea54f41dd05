// Commander writes its errors in English only, so each is recognized and said again.
import { fill, t } from '../language/messages';
import { maskUsageError } from './mask-arguments';

const ERRORS: readonly [pattern: RegExp, message: string][] = [
  [/^unknown command '(?<name>.*)'$/s, t("unknown command '{name}'")],
  [/^unknown option '(?<name>.*)'$/s, t("unknown option '{name}'")],
  [/^missing required argument '(?<name>.*)'$/, t("missing required argument '{name}'")],
  [/^option '(?<name>.*)' argument missing$/, t("option '{name}' needs a value")],
  [
    /^option '(?<name>.*)' cannot be used with option '(?<other>.*)'$/,
    t("option '{name}' cannot be used with option '{other}'"),
  ],
  [
    /^option '(?<name>.*?)' argument '(?<value>.*)' is invalid\. Allowed choices are (?<choices>.*)\.$/s,
    t("option '{name}' argument '{value}' is invalid. Allowed choices are {choices}."),
  ],
  [
    /^option '(?<name>.*?)' argument '(?<value>.*)' is invalid\. (?<reason>.*)$/s,
    t("option '{name}' argument '{value}' is invalid. {reason}"),
  ],
  [
    /^too many arguments for '(?<name>.*)'\. Expected (?<expected>\d+) arguments? but got (?<count>\d+)\.$/,
    t("too many arguments for '{name}'. It takes {expected}, but got {count}."),
  ],
];

const PARTS = /^error: (.*?)(?:\n\(Did you mean (?:one of )?([^\n]*)\?\))?\n$/s;
const MEANS_PASSWORD = /^error: unknown option '(?:-a|--?(?:pass|auth))/;

/** The lines to print for one of commander's errors. */
export function usageError(english: string): string {
  const masked = maskUsageError(english);
  const [, problem, similar] = PARTS.exec(masked) ?? [];
  if (problem === undefined) return masked;
  const lines = [
    t('error: {problem}', { problem: translated(problem) }),
    similar && t('(Did you mean {similar}?)', { similar }),
    MEANS_PASSWORD.test(english) && t('Put a password in the variable REDIS_LENS_PASSWORD, or in the URI.'),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function translated(problem: string): string {
  for (const [pattern, message] of ERRORS) {
    const values = pattern.exec(problem)?.groups;
    if (values) return fill(message, values);
  }
  return problem;
}
