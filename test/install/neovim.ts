import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ensureNeovim } from '../../scripts/lib/conda-programs.mjs';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { scratchFolder } from '../support/scratch';

/** Opens a file in real Neovim, whose only configuration is that of the manual. Gives what session.lua has seen. */
export function neovimSession(file, { commands, language }) {
  const home = scratchFolder();
  const [init, report, temporary] = ['init.lua', 'report.json', 'tmp'].map((name) => join(home, name));
  writeFileSync(init, /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'))[1]);
  mkdirSync(temporary);
  const env = {
    ...process.env,
    ...Object.fromEntries(['CONFIG', 'DATA', 'STATE', 'CACHE'].map((name) => [`XDG_${name}_HOME`, home])),
    PATH: commands + delimiter + process.env.PATH,
    TMPDIR: temporary,
    REDIS_LENS_LANG: language,
  };
  const args = ['--headless', '-n', '-u', init, '-l', join(ROOT, 'test/install/session.lua'), file, report];
  run(ensureNeovim(), args, { cwd: home, env, stdio: 'pipe', timeout: 120_000 });
  const leftBehind = readdirSync(temporary).filter((name) => name.startsWith('redis-lens'));
  return { ...JSON.parse(readFileSync(report, 'utf8')), leftBehind };
}
