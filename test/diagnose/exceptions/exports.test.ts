import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { explainExceptions } from '../../../src/diagnose/exceptions/explain';
import { recordedTraces } from '../../support/traces';

const findingsOf = (log) =>
  explainExceptions(log).map(({ rule, severity, message, count }) => ({ rule, severity, message, count }));
const SCENARIOS = Object.entries(recordedTraces()).map(([name, trace]) => [name, trace.trimEnd(), findingsOf(trace)]);
const STAMP = '2025-03-01T09:30:00.123Z';

const linesOf = (trace) => trace.split('\n');
const eachLine = (change) => (trace) => linesOf(trace).flatMap(change).join('\n');
const cell = (text) => `"${text.replaceAll('"', '""')}"`;
const entities = (text) =>
  text.replace(/[&<>"]/g, (mark) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[mark]};`);
const cutAt = (width) => eachLine((line) => line.match(new RegExp(`.{1,${width}}`, 'g')) ?? []);
const wordsAt = (width) => eachLine((line) => line.match(new RegExp(`[^ ].{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? []);

/** The links of a trace as objects, the outermost first. */
function linksOf(trace) {
  return trace.split('\nCaused by: ').map((link) => {
    const [, name, message] = /^([\w.$]+)(?:: ([^]*?))?(?:\n\t|$)/.exec(link);
    const frames = [...link.matchAll(/\tat (\S+)\.([^.(]+)\(([^:)]+):?(\d*)\)/g)];
    return {
      name,
      message,
      frames: frames.map(([, type, method, file, line]) => ({ type, method, file, line: Number(line) })),
    };
  });
}
const nested = (trace, objectOf) =>
  linksOf(trace).reduceRight((cause, link) => ({ ...objectOf(link), cause }), undefined);
const log4j = (trace) => ({
  level: 'ERROR',
  thrown: nested(trace, ({ name, message, frames }) => ({
    name,
    message,
    extendedStackTrace: frames.map(({ type, ...rest }) => ({ class: type, ...rest })),
  })),
});

const EXPORTS = {
  'HTML with breaks': (trace) => `<pre>${entities(trace).replaceAll('\n', '<br>')}</pre>`,
  'HTML with a row for each line': eachLine(
    (line) => `<div class="l"><span>${entities(line).replace('\t', '&nbsp;&nbsp;')}</span></div>`,
  ),
  'HTML with numbered entities': (trace) =>
    `<p>${trace.replace(/[<>"'/\n\t]/g, (mark) => `&#x${mark.charCodeAt(0).toString(16)};`)}</p>`,
  "Log4j's XML": (trace) => `<log4j:throwable><![CDATA[${trace}\n]]></log4j:throwable>`,
  CSV: (trace) => `@timestamp,message,stack_trace\r\n"Mar 1, 2025 @ 09:30",failed,${cell(trace)}\r\n`,
  'CSV with semicolons and a later column': (trace) => `${cell(trace)};"pod 1";ERROR`,
  'CSV with a row for each line': eachLine((line) => `${STAMP},${cell(line)}`),
  'CSV of JSON records': (trace) => `time,_raw,host\n${STAMP},${cell(JSON.stringify({ stack_trace: trace }))},a`,
  'CSV with escaped breaks': (trace) => `${STAMP},${cell(trace.replaceAll('\n', '\\n').replaceAll('\t', '\\t'))}`,
  'CSV, the newest line first': (trace) =>
    [
      'time,message',
      ...linesOf(trace)
        .reverse()
        .map((line) => `${STAMP},${cell(line)}`),
    ].join('\n'),
  'a JSON array of lines': (trace) => JSON.stringify(linesOf(trace).map((message) => ({ timestamp: 1, message }))),
  'an indented JSON array of lines': (trace) =>
    JSON.stringify({ events: linesOf(trace).map((message) => ({ timestamp: 1, message })) }, null, 2),
  "Loki's reply": (trace) =>
    JSON.stringify({ data: { result: [{ values: linesOf(trace).map((line) => ['1', line]) }] } }),
  'JSON escaped twice': (trace) => JSON.stringify(JSON.stringify({ trace })),
  logfmt: (trace) => `level=error stack=${JSON.stringify(trace)} pod=a`,
  'a URL': (trace) => `https://example.com/new?body=${encodeURIComponent(trace)}`,
  "Log4j's objects": (trace) => JSON.stringify(log4j(trace)),
  "Log4j's objects, indented": (trace) => JSON.stringify(log4j(trace), null, 2),
  "Sentry's objects": (trace) => {
    const values = linksOf(trace).map(({ name, message, frames }) => ({
      ...{ module: name.replace(/\.[^.]+$/, ''), type: name.split('.').at(-1), value: message },
      stacktrace: {
        frames: frames
          .reverse()
          .map(({ type, method, file, line }) => ({ module: type, function: method, filename: file, lineno: line })),
      },
    }));
    return JSON.stringify({ exception: { values: values.reverse() } });
  },
  ...Object.fromEntries(
    [40, 57, 64, 72, 79, 80, 91, 100, 110, 120, 133, 147, 160, 180, 200, 237].map((width) => [
      `lines cut at ${width}`,
      cutAt(width),
    ]),
  ),
  'lines cut at 80, without spaces at their ends': (trace) => cutAt(80)(trace).replace(/ $/gm, ''),
  'lines cut and padded to 90': (trace) => eachLine((line) => line.padEnd(90))(cutAt(90)(trace)),
  'fold -s': (trace) => execFileSync('fold', ['-s', '-w', '110'], { input: trace, encoding: 'utf8' }),
  'lines cut at 100 columns of a screen': (trace) =>
    cutAt(100)(trace.replaceAll('\t', '\0'.repeat(8))).replaceAll('\0'.repeat(8), '\t'),
  'a JSON record cut at 120': (trace) => cutAt(120)(JSON.stringify({ stack_trace: trace })),
  ...Object.fromEntries([60, 72, 76, 80, 100, 120].map((width) => [`words wrapped at ${width}`, wordsAt(width)])),
};

test.each(Object.entries(EXPORTS))('each real trace gives the same finding as %s', (_, exported) => {
  const differing = SCENARIOS.filter(
    ([, trace, expected]) => JSON.stringify(findingsOf(exported(trace))) !== JSON.stringify(expected),
  );
  expect(differing.map(([name]) => name)).toEqual([]);
});

test('the longest line of a log is not joined to the next', () => {
  const [, trace, expected] = SCENARIOS.find(([name]) => name === 'cast-map');
  const [{ excerpt }] = explainExceptions(`${linesOf(trace)[0]}\nStopped`);
  expect([excerpt.includes('Stopped'), findingsOf(`${trace}\nStopped`)]).toEqual([false, expected]);
});

const CASES = resolve(ROOT, process.env.SHARED_CASES ?? '../shared/cases', 'logs');

test.skipIf(!existsSync(CASES))('the collected exports give the finding of their clean trace', () => {
  for (const name of readdirSync(CASES)) {
    const found = findingsOf(readFileSync(join(CASES, name), 'utf8'));
    if (name.startsWith('unrec')) {
      expect(found, name).toEqual(findingsOf(readFileSync(join(CASES, 'unrec-clean.txt'), 'utf8')));
    }
    expect(found, name).toMatchObject([
      { rule: name.startsWith('uid') ? 'uid-mismatch' : 'field-drift', severity: 'error' },
    ]);
  }
});
