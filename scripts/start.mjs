// Opens the packaged extension on the sample shop, connected to a throwaway Redis that holds the shop's data.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { startCodeServer } from './lib/code-server.mjs';
import { findDesktop, startDesktop } from './lib/desktop.mjs';
import { ensurePackages, ensureProgram } from './lib/prerequisites.mjs';
import { ROOT } from './lib/processes.mjs';
import { createProfile } from './lib/profile.mjs';
import { startRedis } from './lib/redis-server.mjs';
import { packageExtension, VSIX } from './lib/vsix.mjs';

const cleanUps = [];
let ending;

function end(status) {
  ending ??= (async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    process.exit(status);
  })();
}

/** The sample on a live Redis where one can be had, and else on its bundled snapshot, which opens its own files. */
async function openSample() {
  // Imported late: it needs the packages that were just installed.
  const sample = await import('./lib/sample-data.mjs');
  try {
    ensureProgram('redis');
  } catch (error) {
    console.warn(`${error.message}\nUntil then, the sample opens on a snapshot of its data.`);
    return { original: join(ROOT, 'dist/sample'), data: 'a snapshot' };
  }
  const redis = await startRedis();
  cleanUps.push(redis.stop);
  await sample.loadSampleData(redis.port);
  return {
    original: sample.SAMPLE_WORKSPACE,
    file: sample.SAMPLE_CONFIGURATION,
    data: redis.url,
    ...sample.sampleConnection(redis.port),
  };
}

async function start() {
  ensurePackages();
  packageExtension();

  const { original, file: configuration, data, settings, env: connectionEnv } = await openSample();
  const { profile, workspace, remove } = createProfile({ workspace: original, settings });
  cleanUps.push(remove);
  const file = configuration && join(workspace, configuration);

  // The sample's backups go with the rest.
  const env = { ...connectionEnv, REDIS_LENS_BACKUP_DIR: join(profile, 'backups') };
  const desktop = findDesktop();
  const password = randomBytes(9).toString('hex');
  const editor = desktop
    ? startDesktop(desktop, { profile, vsix: VSIX, paths: [workspace, file].filter(Boolean), env })
    : await startCodeServer({ profile, vsix: VSIX, password, env });
  cleanUps.push(editor.stop);

  console.log(
    desktop
      ? '\nVS Code is opening on a copy of the sample shop.'
      : `\nOpen      ${editor.urlOf(workspace, file)}\nPassword  ${password}`,
  );
  console.log(`Data      ${data}\nCtrl-C stops everything.`);
  await once(editor.process, 'exit');
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => end(0));

start().then(
  () => end(0),
  (error) => {
    if (!ending) console.error(error.message);
    end(1);
  },
);
