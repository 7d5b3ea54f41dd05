import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { DecodeWorker } from '../../src/inspect/decode-worker';
import { Inspection } from '../../src/inspect/inspection';
import { keySubject } from '../../src/inspect/subject';

export function decodeWorker(source) {
  const worker = new DecodeWorker(join(ROOT, 'dist/decode-worker.js'), source);
  onTestFinished(() => worker.stop());
  return worker;
}

/** The inspector behind its page, with a key open. */
export async function inspectorOn(store, key, { source, formats = {}, worker = decodeWorker(source) } = {}) {
  const seen = {};
  const subject = keySubject(Buffer.from(key), 'test', async () => store);
  seen.inspection = new Inspection(subject, 1, {
    worker,
    formatOverrides: () => formats,
    analysis: async () => source?.analysis,
    publish: (state) => (seen.state = state),
  });
  onTestFinished(() => seen.inspection.dispose());
  await seen.inspection.refresh();
  return seen;
}
