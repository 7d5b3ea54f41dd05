// Opens the packaged extension on the sample shop, connected to a throwaway Redis that holds the shop's data.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { startCodeServer } from './lib/code-server.mjs';
import { findDesktop, startDesktop } from './lib/desktop.mjs';
import { ensurePackages, ensureProgram } from './lib/prerequisites.mjs';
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

async function start() {
  ensurePackages();
  ensureProgram('redis');
  packageExtension();

  // Imported late: it needs the packages that were installed above.
  const { loadSampleData, SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE, sampleConnection } =
    await import('./lib/sample-data.mjs');
  const redis = await startRedis();
  cleanUps.push(redis.stop);
  await loadSampleData(redis.port);

  const { settings, env } = sampleConnection(redis.port);
  const { profile, workspace, remove } = createProfile({ workspace: SAMPLE_WORKSPACE, settings });
  cleanUps.push(remove);
  const file = join(workspace, SAMPLE_CONFIGURATION);

  const desktop = findDesktop();
  const password = randomBytes(9).toString('hex');
  const editor = desktop
    ? startDesktop(desktop, { profile, vsix: VSIX, paths: [workspace, file], env })
    : await startCodeServer({ profile, vsix: VSIX, password, env });
  cleanUps.push(editor.stop);

  console.log(
    desktop
      ? '\nVS Code is opening on a copy of the sample shop.'
      : `\nOpen      ${editor.urlOf(workspace, file)}\nPassword  ${password}`,
  );
  console.log(`Redis     ${redis.url}\nCtrl-C stops everything.`);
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
