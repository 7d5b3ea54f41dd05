import { fstatSync, writeSync } from 'node:fs';
import { styleText } from 'node:util';
import { t } from '../language/messages';
import { fileProblemOf, messageOf } from '../util/errors';
import type { Finding } from '../model/findings';
import { maskArguments } from './mask-arguments';

export const EXIT = { fine: 0, findings: 1, failed: 2 } as const;

// C0 and C1 controls, and the marks that reorder text: stored data must not drive the terminal.
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', info: 'blue' } as const;

/** One line of stored text, made safe for a terminal. JSON stays valid JSON. */
export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Like `printable`, for text whose line breaks are ours, such as indented JSON. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function styled(style: 'bold' | 'dim' | 'red' | 'yellow' | 'blue', text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

export function findingText({ severity, rule, message }: Finding): string {
  return `${styled(SEVERITY_COLOURS[severity], severity)} ${printable(message)} ${styled('dim', `[${rule}]`)}`;
}

export function fixText(fix: string): string {
  return `${styled('bold', t('Fix:'))} ${printable(fix)}`;
}

export function noteText(message: string): string {
  return `${styled('dim', t('note'))} ${printable(message)}`;
}

class ClosedPipe extends Error {}

/** Waits for a slow reader, so that long output does not pile up in memory. It rejects once the reader has gone. */
export function writeLine(line: string): Promise<void> {
  return writeOutput(`${line}\n`);
}

/** All of standard output passes through here. */
export async function writeOutput(data: string | Uint8Array): Promise<void> {
  try {
    await writeWhole(process.stdout, data);
  } catch (error) {
    if (isClosedPipe(error)) throw new ClosedPipe();
    throw new Error(
      t('The output could not be written: {reason}.', { reason: fileProblemOf(error) ?? messageOf(error) }),
      { cause: error },
    );
  }
}

/** All messages pass through here, usage errors and crashes too, so that none shows a password. */
export function writeError(text: string): void {
  writeWhole(process.stderr, printableLines(maskArguments(text))).catch((error: unknown) => {
    if (!isClosedPipe(error)) raiseExitStatus(EXIT.failed);
  });
}

const isFile = new Map<number, boolean>();

async function writeWhole(stream: NodeJS.WriteStream & { fd: number }, data: string | Uint8Array): Promise<void> {
  if (!isFile.has(stream.fd)) isFile.set(stream.fd, fstatSync(stream.fd).isFile());
  if (!isFile.get(stream.fd)) {
    return new Promise((resolve, reject) => stream.write(data, (error) => (error ? reject(error) : resolve())));
  }
  // Node takes a short write to a file for a whole one. Only the next write tells why it was short.
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) written += writeSync(stream.fd, bytes, written);
}

function isClosedPipe(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'EPIPE' || code === 'EOF';
}

export function writeJson(value: object): Promise<void> {
  return writeLine(printable(JSON.stringify(value)));
}

/** For `catch`. A reader that has had enough, such as `head`, is no failure. */
export function ignoreClosedPipe(error: unknown): void {
  if (!(error instanceof ClosedPipe)) throw error;
}

/** A remark beside the result, on standard error. */
export function note(message: string): void {
  writeError(`redis-lens: ${printable(message)}\n`);
}

/** Raises the exit status; a later, milder result never lowers it. */
export function raiseExitStatus(status: (typeof EXIT)[keyof typeof EXIT]): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.fine), status);
}

export function reportFailure(message: string): void {
  note(message);
  raiseExitStatus(EXIT.failed);
}
