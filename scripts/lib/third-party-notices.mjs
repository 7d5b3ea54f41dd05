import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.mjs';

/** The licences of the npm packages that these files, given relative to the project, belong to. */
export function thirdPartyNotices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (name) => readFileSync(join(ROOT, folder, name), 'utf8').trim();
    const { name, version, license, licenses, author } = JSON.parse(read('package.json'));
    const texts = readdirSync(join(ROOT, folder))
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .map(read);
    const licence = license ?? licenses?.map(({ type }) => type).join(' or ');
    if (!licence && texts.length === 0) throw new Error(`${name} is bundled, and names no licence.`);
    return [
      `${name} ${version} (${licence})`,
      ...(texts.length > 0 ? texts : [`By ${author?.name ?? author ?? 'its contributors'}.`]),
    ].join('\n\n');
  });
  return `${['Redis Serialization Lens includes the following software.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
