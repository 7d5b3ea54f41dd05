import { fixVerdict } from './fixes';
import { checkVerdict, label, readVerdict, totalsOf, transferVerdict, warningsOf } from './score';

const share = (part, whole) => `${part} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;
const cut = (text = '', length = 220) =>
  text
    .replace(/\s+/g, ' ')
    .replaceAll(/com\.shop\.\w+\./g, '')
    .slice(0, length);

function tally(verdicts) {
  const counts = {};
  for (const verdict of verdicts.filter(Boolean).sort()) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return Object.entries(counts)
    .map(([verdict, count]) => `${verdict} ${count}`)
    .join(', ');
}

export function totalsText({ rows, fixes, broken }) {
  const groupsBy = (keyOf) =>
    [...new Set(rows.map(keyOf))].sort().map((key) => [key, rows.filter((row) => keyOf(row) === key)]);
  const groups = [
    ...groupsBy(({ one }) => one.libraries[1]),
    ...groupsBy(({ one }) => `Boot ${one.boot}`),
    ...groupsBy(({ one }) => one.kind),
    ['all', rows],
  ];
  const table = [
    ['reader', 'cases', 'fine', 'wrong', 'unknown', 'exception', 'reads', 'wrong', 'unknown', 'exception', 'alarm'],
    ...groups.map(([name, own]) => {
      const t = totalsOf(own);
      const transfers = [t.cases, t.fine, share(t.wrong, t.cases), share(t.unknown, t.cases), t.exception];
      return [
        name,
        ...transfers,
        t.reads,
        share(t.readWrong, t.reads),
        share(t.readUnknown, t.reads),
        t.readException,
        t.readAlarm,
      ];
    }),
  ].map((line) => line.map(String));
  const widths = table[0].map((_, column) => Math.max(...table.map((line) => line[column].length)));
  return [
    ...table.map((line) =>
      line.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[0]))).join('  '),
    ),
    `Java: ${tally(rows.map(({ java }) => label(java)))}`,
    `check: ${tally(rows.map(checkVerdict))}`,
    fixes.length > 0 && `fixes: ${tally(fixes.map(fixVerdict))}`,
    ...broken.map(({ one, java }) => `${one.id} is no valid case: ${cut(java.trace, 400)}`),
  ]
    .filter(Boolean)
    .join('\n');
}

const innermost = ({ trace = '' }) =>
  cut(
    trace
      .split('\nCaused by: ')
      .at(-1)
      .split('\n\tat ')[0]
      .replace(/^[\w.]+\.(?=\w+:)/, ''),
  );
const heading = (one) => `${one.id} Boot ${one.boot} ${one.tags.join(' ')}`;
const outcomeText = (outcome) =>
  [label(outcome), outcome.exception, outcome.path, cut(outcome.reason)].filter(Boolean).join(' ');

export function rowText({ one, java }, answer) {
  return `${heading(one)}\n  Java:    ${label(java)} ${innermost(java)}\n  product: ${answer}`;
}

export function fixText({ one, before, after }) {
  const notes = [
    one.dependsOnValue && 'the source does not show the value',
    one.remaining.length > 0 && `still warns of ${one.remaining}`,
  ];
  return [
    `${heading(one)}${notes
      .filter(Boolean)
      .map((note) => ` (${note})`)
      .join('')}`,
    `  fix:    ${one.steps.join('; ')}`,
    `  before: ${label(before)} ${innermost(before)}`,
    `  after:  ${label(after)} ${innermost(after)}`,
  ].join('\n');
}

/** The cases with one verdict, in short: `wrong`, `read-wrong`, `check-silent`, `fix-harm` and so on. */
export function listed({ rows, fixes }, wanted) {
  const warnings = (product) =>
    warningsOf(product)
      .map(({ rule, message }) => `${rule}: ${cut(message)}`)
      .join(' | ');
  return [
    ...rows
      .filter((row) => transferVerdict(row) === wanted)
      .map((row) => rowText(row, outcomeText(row.product.transfer))),
    ...rows
      .filter((row) => `read-${readVerdict(row)}` === wanted)
      .map((row) => rowText(row, outcomeText(row.product.read))),
    ...rows
      .filter((row) => `check-${checkVerdict(row)}` === wanted)
      .map((row) => rowText(row, warnings(row.product) || 'no warning')),
    ...fixes.filter((fix) => `fix-${fixVerdict(fix)}` === wanted).map(fixText),
  ];
}

function filesText(files, earlier = {}, prefix = '') {
  const plain = (text = '') => text.replaceAll(/(com\.shop\.\w+?)f\d+/g, '$1');
  return Object.entries(files)
    .filter(
      ([name, text]) => plain(text) !== plain(earlier[name]) && (prefix || !['App.java', 'pom.xml'].includes(name)),
    )
    .map(
      ([name, text]) =>
        `--- ${prefix}${name}\n${text.replace(/^(?:package .*|import (?:java|org\.spring|lombok).*|)\n/gm, '').trim()}`,
    );
}

export function wholeText({ one, java, product }, fixes) {
  const json = (value) =>
    JSON.stringify(value, (key, held) => (/^(location|createdAt|file)$/.test(key) ? undefined : held));
  const bytes = Buffer.from(java.hex ?? '', 'hex');
  return [
    `=== ${heading(one)}`,
    ...filesText(one.files),
    ...filesText(one.readerFiles ?? {}, one.files, "the reader's "),
    `value: ${json(one.value)}`,
    `bytes: ${/[\p{Cc}\uFFFD]/u.test(bytes.toString()) ? java.hex : bytes}`,
    `Java: ${label(java)}\n${java.trace ?? ''}`,
    `writer: ${json(product.encodings.writer)}`,
    ...(one.kind === 'other serializer' ? [`reader: ${json(product.encodings.reader)}`] : []),
    `transfer: ${json(product.transfer)}`,
    `read: ${json(product.read)}`,
    ...product.findings.map(({ severity, rule, message }) => `check: ${severity} ${rule}: ${message}`),
    ...fixes.flatMap((fix) => [fixText(fix), ...filesText(fix.one.files, one.files, 'the fixed ')]),
  ].join('\n');
}
