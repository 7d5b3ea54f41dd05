import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { faultById } from '../../faults';
import { rulePage } from '../rule-text';

/** Markdown files for the editor to open, since the protocol can show only what has a URI. They go with the process. */
export class Pages {
  private folder?: string;
  private readonly rules = new Map<string, string | undefined>();

  /** Undefined if no temporary file can be written. */
  write(title: string, markdown: string): string | undefined {
    // An editor would go on showing the old text of a file that it has open, so each text gets a name of its own.
    const hash = createHash('sha256').update(markdown).digest('hex').slice(0, 8);
    try {
      const file = join(this.ownFolder(), `${title.replace(/[^\p{L}\d-]+/gu, '-').slice(0, 50)}-${hash}.md`);
      if (!existsSync(file)) writeFileSync(file, `${markdown}\n`);
      return URI.file(file).toString();
    } catch {
      return undefined;
    }
  }

  ofRule(id: string): string | undefined {
    const fault = faultById(id);
    if (!fault) return undefined;
    const known = this.rules.get(id);
    if (!known || !existsSync(URI.parse(known).fsPath)) this.rules.set(id, this.write(id, rulePage(fault)));
    return this.rules.get(id);
  }

  /** The system may clean up temporary files while an editor stays open for weeks. */
  private ownFolder(): string {
    if (this.folder && existsSync(this.folder)) return this.folder;
    const folder = mkdtempSync(join(tmpdir(), 'redis-lens-'));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    return (this.folder = folder);
  }
}
