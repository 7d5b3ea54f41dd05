import { join } from 'node:path';
import type { Connection, InitializeParams, InitializeResult } from 'vscode-languageserver';
import { ANALYSIS_CHANGED, ANALYSIS_REQUEST, CLASSES_REQUEST, TRUST_GRANTED } from '../protocol/language-contract';
import { LensServer } from './lens-server';
import { RuleDocs } from './rule-docs';
import type { Sections, Settings } from './settings';

/** The server of the VS Code extension, which has views and commands of its own. */
export class ExtensionServer extends LensServer {
  private readonly docs: RuleDocs;

  /** `distDirectory` has the docs beside it. */
  constructor(connection: Connection, distDirectory: string) {
    super(connection, distDirectory);
    this.docs = new RuleDocs(join(distDirectory, '..', 'docs', 'rules.md'));
  }

  override listen(): void {
    const { connection } = this;
    connection.onDidChangeConfiguration(({ settings }) => {
      const { redisLens, java } = (settings ?? {}) as Sections;
      this.reconfigure({ ...redisLens, java });
    });
    connection.onNotification(TRUST_GRANTED, () => {
      this.base.isTrusted = true;
      this.base.follow();
    });
    // These wait for the jars, or an audit that starts the server would judge without them.
    connection.onRequest(ANALYSIS_REQUEST, () => this.jars.follow().then(() => this.analysis(this.base.comparison)));
    connection.onRequest(CLASSES_REQUEST, async ({ names }: { names: string[] }) => {
      await this.jars.follow();
      return this.index.use((index) => this.answers.classes(index, names));
    });
    super.listen();
  }

  protected override initialize(params: InitializeParams): InitializeResult {
    const result = super.initialize(params);
    const options = params.initializationOptions as (Settings & { isTrusted?: boolean }) | undefined;
    this.configure(options);
    this.base.isTrusted = options?.isTrusted !== false;
    return result;
  }

  protected linkTo(rule: string): string {
    return this.docs.linkTo(rule);
  }

  protected override onAnalysisChanged(): Promise<void> {
    return this.connection.sendNotification(ANALYSIS_CHANGED);
  }
}
