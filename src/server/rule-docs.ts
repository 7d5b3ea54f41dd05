import { readFileSync } from 'node:fs';
import { URI } from 'vscode-uri';

/** The rules' manual ships with the extension, so its links work offline and match this version. */
export class RuleDocs {
  private readonly lines: string[];

  constructor(private readonly file: string) {
    this.lines = readFileSync(file, 'utf8').split(/\r?\n/);
  }

  linkTo(rule: string): string {
    const line = Math.max(0, this.lines.indexOf(`## ${rule}`)) + 1;
    return URI.file(this.file)
      .with({ fragment: `L${line}` })
      .toString();
  }
}
