import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explainExceptions, MAX_LOG_LENGTH } from '../../../src/diagnose/exceptions/explain';
import { recordedTraces, STACKS } from '../../support/traces';

const traces = recordedTraces();
const STAMP = '2025-03-01T09:30:00.123Z';
const eachLine = (change) => (trace) => trace.trimEnd().split('\n').map(change).join('\n');
const firstLine = (trace) => trace.split('\n')[0];
const record = (trace) => ({ '@timestamp': STAMP, message: firstLine(trace), level: 'ERROR', stack_trace: trace });
const verdicts = (log) => explainExceptions(log).map(({ rule, severity, count }) => ({ rule, severity, count }));

const WRAPPINGS = {
  'CRLF line ends': (trace) => trace.replaceAll('\n', '\r\n'),
  'CR line ends': (trace) => trace.replaceAll('\n', '\r'),
  'no indentation': eachLine((line) => line.trim()),
  'a blank line after each': (trace) => trace.replaceAll('\n', '\n\n'),
  'non-breaking spaces from a web page': (trace) =>
    trace.replaceAll('\t', '\u00a0\u00a0').replaceAll('at ', 'at\u00a0'),
  colour: eachLine((line) => `\x1b[1;31m${line.replace(': ', '\x1b[0m: ')}\x1b[m`),
  'a prefix on each line': eachLine((line) => `shop-1  | ${STAMP} ${line}`),
  "Logback's jar names": eachLine((line) => (line.startsWith('\tat ') ? `${line} ~[some-1.2.jar:1.2]` : line)),
  "Dropwizard's marks": eachLine((line) => `! ${line.trim()}`),
  'the message logged above it': (trace) => `${STAMP} ERROR 7 --- [main] a.B : Failed: ${firstLine(trace)}\n\n${trace}`,
  'all lines joined': (trace) => trace.replace(/\n\s*/g, ' '),
  "syslog's escapes": (trace) => trace.replaceAll('\n', '#012').replaceAll('\t', '#011'),
  'a JSON record': (trace) => JSON.stringify(record(trace)),
  'a nested JSON record': (trace) => JSON.stringify({ error: { message: firstLine(trace), stack_trace: trace } }),
  'an indented JSON record': (trace) => JSON.stringify({ status: 500, trace }, null, 2),
  "Docker's records": eachLine((line) => JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: STAMP })),
  "a JSON record in Docker's": (trace) => JSON.stringify({ log: `${JSON.stringify(record(trace))}\n`, time: STAMP }),
  "Tomcat's error page": (trace) => trace.replaceAll('\tat ', '\t').replaceAll('Caused by: ', 'Root Cause\n\n'),
  'the root cause first': (trace) => trace.split('Caused by: ').reverse().join('Wrapped by: '),
};

describe.each(STACKS)('every trace of %s is explained alike with', (stack) => {
  const scenarios = Object.entries(recordedTraces(stack)).map(([name, trace]) => [name, trace, verdicts(trace)]);

  test.each(Object.entries(WRAPPINGS))('%s', (_, wrap) => {
    for (const [name, trace, expected] of scenarios) expect(verdicts(wrap(trace)), name).toEqual(expected);
  });
});

test('a chain on one line is explained by its innermost cause', () => {
  const line = firstLine(recordedTraces('boot2')['jdk-class-gone']);
  expect(explainExceptions(line)).toMatchObject([
    {
      rule: 'class-missing',
      severity: 'error',
      traceLine: 1,
      excerpt: expect.stringContaining('ClassNotFoundException'),
    },
  ]);
});

test("Tomcat's root cause, which has no wrapper, is judged by its frames", () => {
  const wrapper = traces['header-json'];
  const [frames] = /(?:\tat .*\n)+/.exec(wrapper);
  const root = wrapper
    .split('Caused by: ')
    .at(-1)
    .replace(/\t\.\.\. .*\n/, frames);
  const log = `Servlet.service() threw exception [Request processing failed: ${firstLine(wrapper)}] with root cause\n\n${root}`;
  expect(explainExceptions(log)).toMatchObject([{ severity: 'error', count: 1, traceLine: 3 }]);
});

test('a log of many traces gives each fault once, the surest first, at its first line', () => {
  const parts = [
    'cast-map',
    'unrelated-request-body',
    'json-reads-word',
    'unrelated-rmi',
    'json-reads-id',
    'lettuce-increment',
  ];
  const log = parts.map((name) => `${STAMP} INFO a.B : Started\n${STAMP} ERROR a.B : Failed\n${traces[name]}`).join('');
  const findings = explainExceptions(log.repeat(3));
  expect(findings).toMatchObject([
    { rule: 'unreadable-by-template', count: 6 },
    { rule: 'serialized-counter', count: 3 },
    { rule: 'untyped-json', count: 3 },
  ]);
  for (const { traceLine, excerpt } of findings) expect(log.split('\n')[traceLine - 1]).toContain(excerpt);
});

test('a trace lends no evidence to its neighbours', () => {
  const unrelated = Object.keys(traces).filter((name) => name.startsWith('unrelated-'));
  const log = unrelated.map((name) => traces['jdk-cut-short'] + traces[name]).join('');
  expect(verdicts(log)).toEqual([{ rule: 'truncated', severity: 'error', count: unrelated.length }]);
});

test('a trace does not adopt the causes of what follows it', () => {
  const first = traces['jdk-cut-short'];
  const cause = 'java.lang.ClassNotFoundException: a.b.Driver';
  const followers = [
    `Start failed; nested exception is ${cause}`,
    `a.b.Failure: x\n\tat a.b.C.run(C.java:1)\nCaused by: ${cause}`,
  ];
  for (const next of followers) expect(verdicts(first + next)).toEqual(verdicts(first));
});

test('different classes are different faults', () => {
  const trace = traces['json-no-constructor'];
  expect(explainExceptions(trace + trace.replaceAll('Money', 'Price'))).toHaveLength(2);
});

test('a message among other lines is found at its own line', () => {
  const log = `${'Started\n'.repeat(50)}Cache error: invalid stream header: 7B224063\n${'Stopped\n'.repeat(50)}`;
  expect(explainExceptions(log)).toMatchObject([{ traceLine: 51, count: 1 }]);
});

test('the excerpt of a long line keeps the words that decided it', () => {
  const [{ excerpt }] = explainExceptions(`${'x'.repeat(9000)} invalid stream header: 7B224063 ${'y'.repeat(9000)}`);
  expect(excerpt).toMatch(/^…x+ invalid stream header: 7B224063 y+…$/);
  expect(excerpt.length).toBeLessThan(310);
});

test('a log past the limit is refused', () => {
  expect(() => explainExceptions(' '.repeat(MAX_LOG_LENGTH + 1))).toThrow('longer than 64 MiB');
});

// Work that grew with the square of the length would not end within the test's time limit.
test.each([
  'a',
  'a.',
  'at a.b',
  'at a.b(',
  '\x1b[1',
  '{"',
  '\\n\\t',
  'Caused by: ',
  'a.AException: ',
  'Caused by: java.io.EOFException ',
  'deserialize instance of a',
  ' cannot be cast to ',
  '\r',
])('a megabyte of %j is read to its end', (piece) => {
  const log = `${piece.repeat(2 ** 20 / piece.length)}\n${traces['header-json']}`;
  expect(verdicts(log)).toMatchObject([{ rule: 'unreadable-by-template' }]);
});

test('any splice of real traces gives whole findings', () => {
  const trace = fc.constantFrom(...Object.values(traces));
  const piece = fc
    .tuple(trace, fc.nat(3000), fc.nat(3000))
    .map(([text, from, length]) => text.slice(from, from + length));
  const property = fc.property(fc.array(fc.oneof(piece, fc.string()), { maxLength: 6 }), (pieces) => {
    const log = pieces.join('');
    for (const { message, fix, traceLine } of explainExceptions(log)) {
      expect(message + fix).not.toMatch(/undefined|NaN/);
      expect(traceLine).toBeLessThanOrEqual(log.split(/[\r\n]/).length);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});
