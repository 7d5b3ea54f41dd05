import * as vscode from 'vscode';
import { compileOverrides } from '../../browse/format-overrides';
import { keyDocument } from '../../inspect/key-document';
import { t } from '../../language/messages';
import type { KeyReference } from '../../model/stored-keys';
import { messageOf } from '../../util/errors';
import type { Connections } from '../connections';
import { formatOverrides, MAX_JSON_LENGTH, newDecodeWorker } from '../decoding';
import type { Sources } from '../source/sources';
import { rowText } from '../stored-text';
import { withCancel } from '../with-cancel';
import { nameOf } from './pick-keys';

const SCHEME = 'redis-lens-value';

/** Shows two decoded keys in the diff editor, as they were when they were read. */
export class Comparisons {
  /** By the query of a document's address, until the document is closed. */
  private readonly texts = new Map<string, string>();
  private count = 0;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly connections: Connections,
    private readonly sources: Sources,
  ) {
    context.subscriptions.push(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: ({ query }) => this.texts.get(query) ?? `// ${t('Run Compare Values again.')}`,
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && this.texts.delete(uri.query)),
    );
  }

  async show(left: KeyReference, right: KeyReference): Promise<void> {
    const texts = await withCancel(t('Reading both keys'), async (signal) => [
      await this.read(left, signal),
      await this.read(right, signal),
    ]);
    if (!texts) return;
    const [before, after] = texts.map((text) => {
      const query = String(++this.count);
      this.texts.set(query, text);
      return vscode.Uri.from({ scheme: SCHEME, path: '/value.jsonc', query });
    });
    const isOnePlace = left.connection === right.connection && left.server === right.server;
    const title = [left, right].map((key) => this.labelOf(key, !isOnePlace)).join(' ↔ ');
    await vscode.commands.executeCommand('vscode.diff', before, after, title, { preview: false });
    if (texts[0] === texts[1]) void vscode.window.showInformationMessage(t('The two keys decode to the same value.'));
  }

  private labelOf(key: KeyReference, withPlace: boolean): string {
    return `${rowText(nameOf(key), 40)}${withPlace ? ` (${this.connections.label(key)})` : ''}`;
  }

  private async read(reference: KeyReference, signal: AbortSignal): Promise<string> {
    const worker = newDecodeWorker(this.context.extensionUri, this.sources);
    signal.addEventListener('abort', () => worker.stop());
    try {
      const reader = await this.connections.readerAt(reference);
      const format = compileOverrides(formatOverrides())(nameOf(reference))?.remembered;
      await worker.call('judgeBy', await this.sources.analysis(), {});
      const source = { reader, key: Buffer.from(reference.keyHex, 'hex'), format };
      const text = await keyDocument(source, worker, MAX_JSON_LENGTH, signal);
      signal.throwIfAborted();
      return text;
    } catch (error) {
      throw new Error(
        t('Cannot compare {key}. {reason}', { key: this.labelOf(reference, true), reason: messageOf(error) }),
        { cause: error },
      );
    } finally {
      worker.stop();
    }
  }
}
