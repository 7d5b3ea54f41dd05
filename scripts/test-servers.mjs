// Runs the tests that use a server on each of the other supported servers. Arguments are passed on to vitest.
import { SERVERS, ensureServer } from './lib/conda-programs.mjs';
import { run } from './lib/processes.mjs';

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'servers', ...process.argv.slice(2)];
for (const server of SERVERS) {
  const title = `${server.name} ${server.version}`;
  const env = { ...process.env, REDIS_SERVER: ensureServer(server) };
  console.log(`\nOn ${title}`);
  try {
    run(process.execPath, vitest, { env });
  } catch {
    // Stopping here leaves the failure at the end of the log.
    console.error(`Tests failed on ${title}.`);
    process.exit(1);
  }
}
