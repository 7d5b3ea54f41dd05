import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { globFilter } from '../browse/key-filter';
import { selectKeys } from '../browse/select-keys';
import { byteSize, countOf } from '../wording/quantities';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import { SNAPSHOT_EXTENSION } from '../snapshot/format';
import { omissionsOf, writeSnapshot } from '../snapshot/write-snapshot';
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
    .description('save keys to a file that keys, get, audit and the editor open without a server')
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .argument('<file>', `the file to write, such as shop.${SNAPSHOT_EXTENSION}`, localPath)
    .addOption(matchOption())
    .option('--force', 'replace the file if it exists')
    .option('--json', 'print the result as JSON');
  withServerOptions(command).action(takeSnapshot);
}

async function takeSnapshot(uri: string, file: string, options: Options): Promise<void> {
  if (!options.force && existsSync(file)) throw new Error(`${file} exists. To replace it, add --force.`);
  await withStore(uri, options, async (store) => {
    const keys = selectKeys(store, globFilter(options.match));
    const onProgress = (count: number): void => showProgress(`${countOf(count, 'key')}…`);
    const result = await interruptibly((signal) => writeSnapshot(store, file, { keys, signal, onProgress }));
    if (result.denied + result.withoutContents > 0) raiseExitStatus(EXIT.findings);
    const saved = `Saved ${countOf(result.keys, 'key')} to ${file} (${byteSize(result.bytes)}).`;
    const touched = result.touchedKeys && result.keys > 0 ? [TOUCHED_KEYS_NOTE] : [];
    const text = options.json
      ? JSON.stringify({ file, ...result })
      : [saved, ...omissionsOf(result), ...touched].join(' ');
    await writeLine(printable(text));
  });
}
