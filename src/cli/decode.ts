import { Option, type Command } from 'commander';
import { decode } from '../decode/decode';
import { NOTATIONS } from '../decode/input-text';
import { notesOn } from '../decode/notes';
import { forOtherClients } from '../decode/other-clients';
import { FORMATS } from '../decode/registry';
import { toJsonChunks } from '../decode/to-json';
import { writersOf } from '../decode/writers';
import type { CodeView } from '../diagnose/code-view';
import { t } from '../language/messages';
import type { Decoded, ValueNote } from '../model/decoded';
import { messageOf } from '../util/errors';
import { applySeverities, isProblem, type SeverityOverrides } from '../model/findings';
import { chainLabel, type Format } from '../model/formats';
import { ruleOption, workspaceOption } from './arguments';
import { BufferedOutput } from './buffered-output';
import {
  EXIT,
  findingText,
  fixText,
  note,
  noteText,
  printable,
  raiseExitStatus,
  reportFailure,
  styled,
} from './output';
import { localPath } from './paths';
import { hintForRaw, readValue, type Input } from './read-value';
import { openWorkspace } from './workspace';

interface Options {
  json?: boolean;
  value: boolean;
  raw?: boolean;
  input: Input;
  format?: Format;
  workspace?: string;
  rule?: SeverityOverrides;
}

const LINE_FEED = 0x0a;
const EXTRA_LINE_BREAK = t(
  'The value is complete without its last byte. That byte is a line break, which redis-cli adds. Use redis-cli --no-raw with --input escaped.',
);

export function addDecodeCommand(program: Command): void {
  const input = new Option('--input <notation>', t('how the bytes are written in the files; auto detects it'));
  program
    .command('decode')
    .description(t('decode stored values from files, with no connection'))
    .argument('<file...>', t('a file that holds one value, or - for standard input'))
    .option('--json', t('print one line of JSON for each file'))
    .option('--no-value', t('decode the whole value, but do not print it'))
    .option('--raw', t('show the value as it is stored, with class descriptors and class hints'))
    .addOption(input.choices(['raw', ...NOTATIONS, 'auto']).default('raw'))
    .addOption(new Option('--format <format>', t('use this format instead of detecting it')).choices(FORMATS))
    .addOption(workspaceOption(t('read Kryo, Fory and Protostuff values with the classes in this folder')))
    .addOption(ruleOption('data'))
    .action(async (files: string[], options: Options) => {
      const code = options.workspace === undefined ? undefined : await openWorkspace(options.workspace);
      for (const file of files) await decodeFile(localPath(file), options, code);
    });
}

async function decodeFile(file: string, options: Options, code: CodeView | undefined): Promise<void> {
  let bytes: Buffer;
  try {
    bytes = await readValue(file, options.input);
  } catch (error) {
    return reportFailure(messageOf(error));
  }
  const decoded = code
    ? await code.decode(bytes, { format: options.format })
    : decode(bytes, { format: options.format });
  const overrides = options.rule ?? {};
  // Bytes that we cannot read may well be healthy. They are a failure only if the user named their format.
  const missesFormat = !!options.format && !decoded.complete && decoded.findings.some(({ rule }) => !overrides[rule]);
  const isPastLimit = decoded.findings.some(({ rule }) => rule === 'limit-exceeded');
  decoded.findings = applySeverities(decoded.findings, overrides);
  if (decoded.findings.some(isProblem) || missesFormat) raiseExitStatus(EXIT.findings);
  const value = options.value ? valueText(file, decoded, options) : undefined;
  const notes = notesOn(decoded).filter(({ kind }) => !options.raw || kind !== 'hint');
  const head = options.json ? jsonFacts(file, decoded, notes) : report(file, decoded, notes);
  const output = new BufferedOutput();
  if (!value) await output.add(head);
  else if (options.json) await output.addAround(`${head.slice(0, -1)},"value":`, value, '}');
  else await output.addAround(`${head}\n`, value, '');
  await output.flush('\n');
  // The hints below decode again, and a value that has reached a limit leaves no room for that.
  if (options.input !== 'raw' || isPastLimit) return;
  if (!decoded.complete && isWholeWithoutLineBreak(bytes, options.format)) {
    note(`${file}: ${EXTRA_LINE_BREAK}`);
  } else {
    const hint = hintForRaw(bytes, decoded);
    if (hint) note(`${file}: ${hint}`);
  }
}

function isWholeWithoutLineBreak(bytes: Uint8Array, format: Format | undefined): boolean {
  return bytes.at(-1) === LINE_FEED && decode(bytes.subarray(0, -1), { format }).complete;
}

function valueText(file: string, decoded: Decoded, { raw, json }: Options): Iterable<string> | undefined {
  const node = raw && decoded.raw ? decoded.raw() : decoded.value;
  const chunks = toJsonChunks(node, { indent: json ? 0 : 2 });
  if (!chunks) reportFailure(`${file}: ${t('The value is too long to print as JSON, so it is left out.')}`);
  return chunks;
}

function jsonFacts(file: string, decoded: Decoded, notes: ValueNote[]): string {
  const { format, confidence, dialect, charset, layers, type = null, complete, stop, evidence, findings } = decoded;
  const classes = decoded.classes.map(({ name, serialVersionUid }) => ({ name, serialVersionUid }));
  const reading = { file, format, confidence, dialect, charset, layers, type, complete, stop, evidence };
  return printable(
    JSON.stringify({
      ...reading,
      classes,
      findings,
      notes: notes.length > 0 ? notes : undefined,
      writers: writersOf(decoded),
      otherClients: forOtherClients(decoded),
    }),
  );
}

function report(file: string, decoded: Decoded, notes: ValueNote[]): string {
  const chain = chainLabel(decoded);
  const heading = [chain, decoded.type, decoded.complete ? undefined : t('incomplete')].filter(Boolean).join(', ');
  const writers = writersOf(decoded);
  const lines = [`${styled('bold', printable(file))}: ${printable(heading)}`];
  if (decoded.evidence !== decoded.stop?.reason) lines.push(styled('dim', printable(decoded.evidence)));
  if (writers.length > 0) lines.push(styled('dim', t('Written by: {writers}', { writers: writers.join('; ') })));
  for (const finding of decoded.findings) {
    lines.push(
      t('offset {offset}: {finding}', { offset: finding.offset, finding: findingText(finding) }),
      fixText(finding.fix),
    );
  }
  lines.push(...notes.map(({ message }) => noteText(message)));
  return lines.join('\n');
}
