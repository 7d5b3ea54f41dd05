// Turns the catalogue of faults into pages of the manual, and into the schema of the setting redisLens.rules.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { textsFileOf } from './manifest.mjs';
import { ROOT } from './processes.mjs';
import { bundleOf, translatedLanguages } from './translations.mjs';

const START = '<!-- npm run docs writes this part from src/faults/. -->';
const END = '<!-- End of the written part. -->';
const RULE_TEXT = 'rule.';

/** Each file, with the text that it should have. */
export function generatedFiles(faults) {
  const updates = {
    'docs/rules.md': (page) => withPart(page, [overview(faults), ...faults.map((one) => section(one, faults))]),
    'docs/troubleshooting.md': (page) => withPart(page, [signsTable(faults)]),
    'package.json': (manifest) => withRuleIds(manifest, faults),
    [textsFileOf('en')]: (texts) => withRuleTexts(texts, faults, (summary) => summary),
  };
  for (const language of translatedLanguages()) {
    const bundle = bundleOf(language);
    updates[textsFileOf(language)] = (texts) => withRuleTexts(texts, faults, (summary) => bundle[summary]);
  }
  return Promise.all(
    Object.entries(updates).map(async ([name, update]) => {
      const filepath = join(ROOT, name);
      const options = { ...(await resolveConfig(filepath)), filepath };
      return [filepath, await format(update(readFileSync(filepath, 'utf8')), options)];
    }),
  );
}

/** The faulty and the corrected code that a record's diff stands for. */
export function examplesOf({ page: { example } }) {
  const [, indent] = /^( *)[+-] /m.exec(example);
  const lines = example.split('\n').map((line) => line.slice(indent.length));
  const without = (mark) =>
    lines
      .flatMap((line) => (line.startsWith(mark) ? [] : line.slice(2)))
      .join('\n')
      .trim();
  return { faulty: without('+'), corrected: without('-') };
}

function withPart(page, blocks) {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`A page lacks the comments ${START} and ${END}`);
  return [page.slice(0, start) + START, ...blocks, page.slice(end)].join('\n\n');
}

const linkTo = (id) => `[${id}](#${id})`;

/** Summaries and fixes are plain text. */
const escaped = (text) => text.replace(/[<*_[\]|]/g, '\\$&');

function table(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function overview(faults) {
  const rows = faults.map(({ id, severity, foundIn }) => [linkTo(id), severity, foundIn.join(', ')]);
  return table(['Rule', 'Default severity', 'Found in'], rows);
}

function section(fault, faults) {
  const { id, summary, fix, page } = fault;
  const { faulty, corrected } = examplesOf(fault);
  const code = (text) => `\`\`\`${page.language ?? 'java'}\n${text}\n\`\`\``;
  // The corrected code does not repeat the declarations that stay the same.
  const changed = corrected.split('\n\n').filter((part) => !faulty.split('\n\n').includes(part));
  return [
    `## ${id}`,
    escaped(summary),
    markdown(page.text),
    `**Fix:** ${escaped(fix)}`,
    `Faulty:\n\n${code(faulty)}`,
    `Corrected:\n\n${code(changed.join('\n\n'))}`,
    ...otherIds(fault, faults),
  ].join('\n\n');
}

/** Rows of a table and items of a list have no blank line between them. */
function markdown(lines) {
  const continues = (line, previous = '') => /^[|-] /.test(line) && line[0] === previous[0];
  return lines
    .map((line, index) => (continues(line, lines[index - 1]) ? line : `\n${line}`))
    .join('\n')
    .trim();
}

function otherIds(fault, faults) {
  const inCode = ({ inCode: { atCall = [], atWrite = [] } = {} }) => [...atCall, ...atWrite];
  const effects = faults.filter((other) => inCode(other).includes(fault.id)).map(({ id }) => id);
  return [
    ['In code, it can be reported as', inCode(fault)],
    ['In stored data or an exception, it can show as', effects],
  ].flatMap(([words, ids]) => (ids.length > 0 ? `${words} ${ids.map(linkTo).join(' or ')}.` : []));
}

/** The anchors keep links such as troubleshooting.md#no-creator working. */
function signsTable(faults) {
  const rows = faults.flatMap(({ id, page: { signs = [] } }) =>
    signs.map((sign, index) => [sign, `${index === 0 ? `<a id="${id}"></a>` : ''}[${id}](rules.md#${id})`]),
  );
  return table(['What you see', 'Cause and fix'], rows);
}

function withRuleIds(text, faults) {
  const manifest = JSON.parse(text);
  manifest.contributes.configuration.properties['redisLens.rules'].propertyNames = {
    enum: faults.map(({ id }) => id),
    enumDescriptions: faults.map(({ id }) => `%${RULE_TEXT}${id}%`),
  };
  return JSON.stringify(manifest, null, 2);
}

/** A summary that has no translation is left out. */
function withRuleTexts(text, faults, translate) {
  const others = Object.entries(JSON.parse(text)).filter(([name]) => !name.startsWith(RULE_TEXT));
  const rules = faults.map(({ id, summary }) => [RULE_TEXT + id, translate(summary)]);
  return JSON.stringify(Object.fromEntries([...others, ...rules]), null, 2);
}
