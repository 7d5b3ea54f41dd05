import { posix } from 'node:path';
import * as vscode from 'vscode';
import { parseBytesText } from '../../decode/input-text';
import { bytesSubject, keySubject, type Subject } from '../../inspect/subject';
import { fill, sentences, t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import type { Inspection } from '../../inspect/inspection';
import type { KeyReference, Place } from '../../model/stored-keys';
import { byteSize } from '../../wording/quantities';
import { withDatabase } from '../connections/connection-labels';
import type { Connections } from '../connections';
import type { Sources } from '../source/sources';
import { InspectorPanel } from './inspector-panel';

/** The most that a Redis string can hold. */
const MAX_FILE_BYTES = 512 * 1024 * 1024;
const MAX_SAVED_BYTES = 256 * 1024;
const TAB_TITLE_LENGTH = 28;

/** What a tab keeps across a window reload. */
export type SavedInspector = { version: 1 } & ({ key: KeyReference } | { title: string; base64: string });

export type KeyToInspect = KeyReference & Pick<Subject, 'target'>;

/** Opens subjects in inspector tabs. Keys and pasted bytes share one tab, as previewed files do. */
export class Inspectors {
  private shared?: InspectorPanel;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly connections: Connections,
    private readonly sources: Sources,
  ) {}

  inspectKey({ target, ...reference }: KeyToInspect, viewColumn = vscode.ViewColumn.Active): Promise<void> {
    const key = { ...this.connections.pinned(reference), keyHex: reference.keyHex };
    return this.showShared(
      { ...this.subjectOf(key), target },
      { version: 1, key },
      { viewColumn, preserveFocus: true },
    );
  }

  inspectBytes(title: string, bytes: Uint8Array): Promise<void> {
    const saved: SavedInspector | undefined =
      bytes.length <= MAX_SAVED_BYTES
        ? { version: 1, title, base64: Buffer.from(bytes).toString('base64') }
        : undefined;
    const subject = bytesSubject(title, () => Promise.resolve(bytes));
    return this.showShared(subject, saved, { viewColumn: vscode.ViewColumn.Active, preserveFocus: false });
  }

  async decodeSelection(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const selected = editor?.document.getText(editor.selection);
    const [title, failure] = selected
      ? [t('Decoded selection ({notation})'), t('Cannot decode the selection.')]
      : [t('Decoded clipboard ({notation})'), t('Cannot decode the clipboard.')];
    try {
      const { bytes, notation, notes } = parseBytesText(selected || (await vscode.env.clipboard.readText()));
      if (notes.length > 0) void vscode.window.showInformationMessage(sentences(...notes));
      await this.inspectBytes(fill(title, { notation }), bytes);
    } catch (error) {
      throw new Error(sentences(failure, messageOf(error)), { cause: error });
    }
  }

  inspectFile(uri: vscode.Uri, panel: vscode.WebviewPanel): void {
    const subject = bytesSubject(posix.basename(uri.path), async () => {
      const { size } = await vscode.workspace.fs.stat(uri);
      if (size > MAX_FILE_BYTES) {
        throw new Error(
          t('The file has {size}. The limit is {limit}.', { size: byteSize(size), limit: byteSize(MAX_FILE_BYTES) }),
        );
      }
      return vscode.workspace.fs.readFile(uri);
    });
    void new InspectorPanel(panel, this.context, this.sources).open(subject).refresh();
  }

  async restore(panel: vscode.WebviewPanel, saved: SavedInspector | undefined): Promise<void> {
    if (saved?.version !== 1 || this.shared) return void panel.dispose();
    const inspector = this.adopt(panel);
    if ('key' in saved) return this.open(inspector, this.subjectOf(saved.key), saved).show({ status: 'waiting' });
    const subject = bytesSubject(saved.title, () => Promise.resolve(Buffer.from(saved.base64, 'base64')));
    await inspector.open(subject, saved).refresh();
  }

  private subjectOf({ keyHex, ...place }: KeyReference): Subject {
    // A tab that was saved without its database takes the one of its first read.
    let pinned: Required<Place> | undefined;
    const at = (): Required<Place> => (pinned ??= this.connections.pinned(place));
    return keySubject(
      Buffer.from(keyHex, 'hex'),
      () => this.labelOf(at()),
      () => this.connections.readerAt(at()),
    );
  }

  /** If the tree shows another database, even database 0 is named. */
  private labelOf(place: Required<Place>): string {
    const isElsewhere = !this.connections.isAt(place);
    return isElsewhere ? withDatabase(place.connection, place.database) : this.connections.label(place);
  }

  private open(inspector: InspectorPanel, subject: Subject, saved: SavedInspector | undefined): Inspection {
    const inspection = inspector.open(subject, saved);
    if (saved && 'key' in saved) inspector.followConnection(this.connections, saved.key);
    return inspection;
  }

  private async showShared(
    subject: Subject,
    saved: SavedInspector | undefined,
    place: { viewColumn: vscode.ViewColumn; preserveFocus: boolean },
  ): Promise<void> {
    const title =
      subject.title.length > TAB_TITLE_LENGTH
        ? `${subject.title.slice(0, TAB_TITLE_LENGTH)}…`
        : subject.title || t('(empty name)');
    this.shared?.panel.reveal(undefined, place.preserveFocus);
    const inspector =
      this.shared ??
      this.adopt(
        vscode.window.createWebviewPanel('redisLens.inspector', title, place, { retainContextWhenHidden: true }),
      );
    inspector.panel.title = title;
    await this.open(inspector, subject, saved).refresh();
  }

  private adopt(panel: vscode.WebviewPanel): InspectorPanel {
    panel.onDidDispose(() => (this.shared = undefined));
    return (this.shared = new InspectorPanel(panel, this.context, this.sources));
  }
}
