import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';

/** True under `npm run fixtures`, which rewrites the checked-in files instead of comparing with them. */
export const RECORDING = process.env.RECORD_FIXTURES === 'true';

/** Fails where a checked-in file no longer holds what real Java has just written. */
export function expectRecorded(pathFromRoot, text) {
  const path = join(ROOT, pathFromRoot);
  if (RECORDING) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  expect(text, `${pathFromRoot} is out of date; npm run fixtures rewrites it`).toBe(readFileSync(path, 'utf8'));
}
