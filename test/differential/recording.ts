// What Java did with one seed's cases, so that the model can be judged with no Java.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { casesOf } from './generator';

export const RECORDING_PATH = 'test/fixtures/differential.jsonl';

export const recordedCases = () => casesOf(1);

export const digestOf = ({ files, readerFiles, value }) =>
  createHash('sha256')
    .update(JSON.stringify([files, readerFiles, value]))
    .digest('hex')
    .slice(0, 8);

export function recordOf({ one, java: { result, stage, exception, hex } }) {
  return { id: one.id, digest: digestOf(one), result, stage, exception, hex };
}

export function readRecords() {
  const lines = readFileSync(join(ROOT, RECORDING_PATH), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}
