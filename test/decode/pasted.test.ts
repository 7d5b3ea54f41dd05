import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { parseBytesFile, parseBytesText } from '../../src/decode/input-text';
import { escapeBytes } from '../../src/util/escaped-bytes';
import { chunksOf } from '../../src/util/lists';
import { decodeFileText } from '../../src/workspace/text-encoding';
import { redisLens } from '../support/cli';
import { written } from '../support/project-files';
import { jdk } from '../support/repair';
import { eventually, server } from '../support/servers';

const VALUE = written('jdk', 'object');
const QUOTED = `"${escapeBytes(VALUE)}"`;
const [HEX, BASE64] = [VALUE.toString('hex'), VALUE.toString('base64')];
const SIGNED = [...new Int8Array(VALUE)];
const LIST = `[${SIGNED.join(', ')}]`;
const spelt = (escape) =>
  [...VALUE]
    .map((byte) => (/[\w .;/]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : escape(byte)))
    .join('');
const digits = (byte) => byte.toString(16).padStart(2, '0');
const PYTHON = `b'${spelt((byte) => `\\x${digits(byte)}`)}'`;
const rows = (rowOf) =>
  [...chunksOf([...VALUE], 16)]
    .map((bytes, at) => rowOf(16 * at, bytes.map(digits), String.fromCharCode(...bytes).replace(/[^ -~]/g, '.')))
    .join('\n');
const offset = (number, width, radix = 16) => number.toString(radix).padStart(width, '0');
const read = (file) => parseBytesFile(Buffer.from(file), decodeFileText).bytes;

const PROMPTS = [
  ...[
    'redis> GET u',
    'redis 10.0.0.1:6379[2](TX)> get "u"',
    'local:0>get u',
    '> GET u',
    `valkey> GET "${escapeBytes(jdk('u'))}"`,
  ],
  ...[
    '[ann@web1 ~]$ redis-cli get u',
    'root@a1:/data# redis-cli',
    '➜  shop git:(main) redis-cli',
    'ann@mac ~ % redis-cli',
  ],
  ...['PS C:\\Users\\ann> redis-cli GET u', 'C:\\xampp>redis-cli', ">>> r.get('u')", "In [3]: r.get('u')"],
  '$ redis-cli -c -a x get u\nWarning: Using a password may not be safe.\n-> Redirected to slot [1] located at a:1',
];

test.each(PROMPTS)('a value is found under %j', (prompt) => {
  for (const value of [QUOTED, PYTHON, HEX, BASE64, LIST]) {
    expect(read(`${prompt}\r\n${value}\r\n`), value).toEqual(VALUE);
    expect(
      read(`${prompt}\n${value.replace(/.{80}/g, '$&\n')}\nredis> `.replace(LIST.replace(/.{80}/g, '$&\n'), LIST)),
      value,
    ).toEqual(VALUE);
  }
});

test.each(
  Object.entries({
    'a fence with words around it': `It's this:\n\`\`\`text\nredis> GET u\n${QUOTED}\n\`\`\`\nAny idea?`,
    "Jira's fence": `{code:java}${LIST}{code}`,
    'inline code': `\`${BASE64}\``,
    'curly quotes': `“${escapeBytes(VALUE)}”`,
    'a remark above and below': `The value:\n${QUOTED}\n(0.52s) That's all`,
    'a hash with one field': `1) "name"\n2) ${QUOTED}`,
    'a hash with a serialized field': `a:1> HGETALL h\n1) "${escapeBytes(jdk('f'))}"\n2) ${QUOTED}`,
    'a typed command': `redis> SET "${escapeBytes(jdk('u'))}" ${QUOTED} EX 60\nOK`,
    "Python's dictionary": `{b'f': ${PYTHON}}`,
    "IPython's result": `In [1]: r.get('u')\nOut[1]: bytearray(${PYTHON})`,
    "Ruby's result": `irb(main):001:0> r.get("u")\n=> "${spelt((byte) => (byte < 32 ? `\\u00${digits(byte)}` : `\\x${digits(byte).toUpperCase()}`))}"`,
    'octal escapes': `"${spelt((byte) => `\\${offset(byte, 3, 8)}`)}"`,
    'a URL': spelt((byte) => `%${digits(byte)}`),
    'a tag for hex': `[Hex]${[...VALUE].map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : `\\x${digits(byte)}`)).join('')}`,
    'a JSON string of Latin-1': JSON.stringify(VALUE.toString('latin1')),
    'Latin-1': `${VALUE.toString('latin1')}\n`,
    'Windows-1251': new TextDecoder('windows-1251').decode(VALUE),
    'code page 866, saved by PowerShell': Buffer.from(
      `\ufeff${new TextDecoder('ibm866').decode(VALUE).replaceAll('\n', '\r\n')}\r\n`,
      'utf16le',
    ),
    'the bytes themselves': VALUE,
    'the bytes and CRLF': Buffer.concat([VALUE, Buffer.from('\r\n')]),
    "a log's Base64": `09:30:00 DEBUG a.B : key=u value=${BASE64} ttl=5`,
    "a log's array": `09:30:00 [main] DEBUG a.B : read ${LIST} from u`,
    "Node's Buffer": `<Buffer ${HEX.replace(/..(?!$)/g, '$& ')}>`,
    "Node's array": inspect(new Uint8Array(VALUE), { maxArrayLength: null }),
    "Go's slice": `[${VALUE.join(' ')}]`,
    "Go's literal": `[]byte{${[...VALUE].map((byte) => `0x${digits(byte)}`).join(', ')}}`,
    "PowerShell's lines": VALUE.join('\r\n'),
    "JShell's result": `jshell> b\n$1 ==> byte[${VALUE.length}] { ${SIGNED.join(', ')} }`,
    "IntelliJ's value": `bytes = {byte[${VALUE.length}]@812} ${LIST}`,
    "IntelliJ's rows": `bytes = {byte[${VALUE.length}]@812} \n${SIGNED.map((byte, at) => ` ${at} = ${byte}`).join('\n')}`,
    "Eclipse's rows": SIGNED.map((byte, at) => `\t[${at}]\t${byte}\t`).join('\n'),
    "VS Code's rows": SIGNED.map((byte, at) => `${at}: ${byte}`).join('\n'),
    "Arthas's rows": `@byte[][\n${SIGNED.map((byte) => `    @Byte[${byte}],\n`).join('')}]`,
    "SQL's literal": `X'${HEX}'`,
    "PostgreSQL's bytea": `\\x${HEX}`,
    "Wireshark's dump": rows((at, bytes, text) => `${offset(at, 4)}   ${bytes.join(' ').padEnd(47)}   ${text}`),
    "od's dump": rows((at, bytes) => `${offset(at, 7, 8)} ${bytes.join(' ')}`),
    "Netty's dump": `+--------+\n|  0  1  2 |\n${rows((at, bytes, text) => `|${offset(at, 8)}| ${bytes.join(' ').padEnd(47)} |${text}|`)}\n+--------+`,
  }),
)('%s gives the value', (_, file) => {
  expect(read(file)).toEqual(VALUE);
});

test.each([
  [`[${SIGNED.slice(0, 9).join(', ')}, +149 more]`, 'cut off by the debugger, which left out 149 bytes'],
  [`b = {byte[300]@1} \n 0 = -84\n 1 = -19`, 'cut off by the debugger, which left out 298 bytes'],
  ['0 = -84\n1 = -19\n5 = 0', 'Element 2 is missing'],
  ['byte[300] { -84, -19, ... , 5 }', 'cut off by the debugger'],
  [LIST.slice(0, 50), 'cut off by the debugger'],
  [inspect(VALUE), `which left out ${VALUE.length - 50} bytes`],
  [inspect(new Uint8Array(VALUE), { maxArrayLength: 30 }), `which left out ${VALUE.length - 30} bytes`],
  [`"${escapeBytes(VALUE.subarray(0, 60))}... (121 more bytes)"`, 'which left out 121 bytes'],
  [`"${escapeBytes(VALUE.subarray(0, 60))}..."`, 'cut off by the program'],
  [`"${escapeBytes(VALUE.subarray(0, 60))}"...`, 'cut off by the program'],
  [`${BASE64.slice(0, 60)}…`, 'cut off by the program'],
  [`${HEX.slice(0, 60)} [truncated]`, 'cut off by the program'],
  ['value: [B@1b6d3586', 'address of a byte array'],
  [VALUE.toString(), 'shown as text'],
  [VALUE.toString('latin1').replace(/\p{Cc}/gu, ''), 'shown as text'],
  [VALUE.toString('latin1').replaceAll('\0', ' '), 'shown as text'],
  [new TextDecoder('gbk').decode(VALUE), 'shown as text'],
  ['0000000 edac 0500 7273', 'swaps the bytes'],
  ['00000000  ac ed  |..|\n*\n00000020', 'in place of repeated rows'],
  [`1) ${QUOTED}\n2) ${QUOTED}`, 'several values'],
])('bad copy %# is refused with its cause', (text, cause) => {
  expect(() => parseBytesText(text)).toThrow(cause);
});

test('a whole value that ends as a cut one does is read', () => {
  for (const value of [jdk('wait...'), jdk('... 3 more bytes')]) expect(read(`"${escapeBytes(value)}"`)).toEqual(value);
});

test('what redis-cli prints of a real server gives the value', async () => {
  const { admin, port } = await server();
  const monitor = await admin.monitor();
  const seen = [];
  monitor.stream.on('data', (chunk) => seen.push(chunk));
  await admin.set(jdk('u'), VALUE, 'PX', 60_000);
  await admin.multi().set('u', VALUE).hset('h', 'f', VALUE).rpush('two', 'a', 'b').exec();
  await eventually(() => expect(String(Buffer.concat(seen))).toContain('"exec"'));
  monitor.disconnect();
  const lines = String(Buffer.concat(seen)).replace(/^\+/gm, '').split('\r\n');
  for (const line of lines.filter((line) => /set"/.test(line))) {
    expect(read(`OK\n${line}\n${lines.at(-2)}`)).toEqual(VALUE);
  }

  const cli = (...args) => execFileSync('redis-cli', ['-p', String(port), ...args]);
  const forms = [
    '--no-raw get u',
    '--raw get u',
    '--csv get u',
    '--quoted-json get u',
    '--no-raw dump u',
    '--raw dump u',
  ];
  for (const form of [...forms, '--no-raw dump h', '--no-raw hgetall h', '--no-raw -3 hgetall h', '--csv hgetall h']) {
    expect(read(cli(...form.split(' '))), form).toEqual(VALUE);
  }
  expect(() => read(cli('--no-raw', 'dump', 'two'))).toThrow('the output of DUMP, for a list with 2 values');
});

test('a copy that is decoded as it is gets a hint, and ordinary text none', async () => {
  const hintOn = async (input) => (await redisLens(['decode', '-'], { input })).stderr;
  expect(await Promise.all([HEX, inspect(VALUE), 'cafe', 'Hello, wait...'].map(hintOn))).toEqual([
    expect.stringContaining('written as text (hex). To read it, add --input auto'),
    expect.stringContaining('cut off'),
    '',
    '',
  ]);
});

test('spliced copies give bytes or a sentence', () => {
  const piece = fc.tuple(
    fc.constantFrom(QUOTED, PYTHON, HEX, BASE64, LIST, ...PROMPTS, '\n', '```'),
    fc.nat(30),
    fc.nat(300),
  );
  const property = fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
    try {
      expect(
        parseBytesText(pieces.map(([text, from, length]) => text.slice(from % 2 ? 0 : from, length)).join('')).bytes,
      ).toBeInstanceOf(Buffer);
    } catch (error) {
      expect([error.name, error.message]).toEqual(['Error', expect.not.stringMatching(/undefined|NaN/)]);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

const CASES = resolve(ROOT, process.env.SHARED_CASES ?? '../shared/cases', 'pasted');
const CAUSES = {
  'idea-more.txt': 'by the debugger',
  'node-buffer-trunc.txt': 'cut off',
  'mojibake-visible.txt': 'shown as text',
};

test.skipIf(!existsSync(CASES))('the collected copies give the value, or the cause', () => {
  for (const name of readdirSync(CASES)) {
    const reading = () => read(readFileSync(join(CASES, name)));
    if (CAUSES[name]) expect(reading, name).toThrow(CAUSES[name]);
    else expect(reading(), name).toEqual(readFileSync(join(CASES, 'original.ser')));
  }
});
