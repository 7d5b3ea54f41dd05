import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { globFilter } from '../browse/key-filter';
import { selectKeys } from '../browse/select-keys';
import { sentences, t } from '../language/messages';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import { SNAPSHOT_EXTENSION } from '../snapshot/format';
import { omissionsOf, writeSnapshot } from '../snapshot/write-snapshot';
import { byteSize, countOf } from '../wording/quantities';
import { matchOption, SERVER_OR_SNAPSHOT } from './arguments';
import { interruptibly, showProgress } from './interruption';
import { EXIT, printable, raiseExitStatus, writeLine } from './output';
import { localPath } from './paths';
import { withServerOptions, type ServerOptions } from './server-options';
import { withStore } from './with-store';

interface Options extends ServerOptions {
  json?: boolean;
  match?: string[];
  force?: boolean;
}

export function addSnapshotCommand(program: Command): void {
  const command = program
    .command('snapshot')
    .description(t('save keys to a file, which keys, get, audit and the editor can open without a server'))
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .argument('<file>', t('the file to write, such as {file}', { file: `shop.${SNAPSHOT_EXTENSION}` }), localPath)
    .addOption(matchOption())
    .option('--force', t('replace the file if it exists'))
    .option('--json', t('print the result as JSON'));
  withServerOptions(command).action(takeSnapshot);
}

async function takeSnapshot(uri: string, file: string, options: Options): Promise<void> {
  if (!options.force && existsSync(file)) throw new Error(t('{file} exists. To replace it, add --force.', { file }));
  await withStore(uri, options, async (store) => {
    const keys = selectKeys(store, globFilter(options.match));
    const onProgress = (count: number): void => showProgress(`${countOf(count, 'key')}…`);
    const result = await interruptibly((signal) => writeSnapshot(store, file, { keys, signal, onProgress }));
    if (result.denied + result.withoutContents > 0) raiseExitStatus(EXIT.findings);
    const saved = t('Saved {keys} to {file} ({size}).', {
      keys: countOf(result.keys, 'key'),
      file,
      size: byteSize(result.bytes),
    });
    const touched = result.touchedKeys && result.keys > 0 ? [TOUCHED_KEYS_NOTE] : [];
    const text = options.json
      ? JSON.stringify({ file, ...result })
      : sentences(saved, ...omissionsOf(result), ...touched);
    await writeLine(printable(text));
  });
}
