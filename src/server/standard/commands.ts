import {
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type ExecuteCommandParams,
  type ShowDocumentParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { explainSerializers } from '../../diagnose/explain-serializers';
import { t } from '../../language/messages';
import type { StoredClassPlaces } from '../../model/changes';
import type { Analysis } from '../../model/definitions';
import type { ExplainTarget } from '../../protocol/language-contract';
import { ExplanationText, placeLabel } from './explanation-text';
import { MARKDOWN, PLAIN_TEXT } from './markup';
import type { Pages } from './pages';
import { COMMANDS } from './portable';

/** What a click on a lens or a fix does. A client that cannot be asked to open a file gets a message. */
export class Commands {
  private readonly plainText = new ExplanationText(PLAIN_TEXT, () => undefined, 1);

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly pages: Pages,
    private readonly analysis: () => Promise<Analysis>,
  ) {}

  run({ command, arguments: args = [] }: ExecuteCommandParams): Promise<void> {
    const [first, second] = args as unknown[];
    if (typeof first === 'string' && command === COMMANDS.showMessage) return this.tell(first);
    if (typeof first === 'object' && first !== null) {
      if (command === COMMANDS.explain) return this.explain(first as ExplainTarget);
      if (command === COMMANDS.goToStore) return this.goToStore(first as StoredClassPlaces);
      if (command === COMMANDS.applyFix) return this.applyFix(first, second as string | undefined);
    }
    const message = t('{command} is not a command of a Redis lens or fix, or its argument is missing.', { command });
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }

  private async explain(target: ExplainTarget): Promise<void> {
    const explanation = explainSerializers(await this.analysis(), target);
    if (!explanation) return this.tell(t('This is no longer in the source.'));
    const page = new ExplanationText(MARKDOWN, (rule) => this.pages.ofRule(rule)).ofTemplate(explanation);
    const uri = this.pages.write(explanation.title, page);
    if (!uri || !(await this.open({ uri }))) await this.tell(this.plainText.ofTemplate(explanation));
  }

  private async goToStore(stored: StoredClassPlaces): Promise<void> {
    if (this.canOpen) {
      const place = stored.places.length === 1 ? stored.places[0] : await this.choose(stored.places);
      if (!place) return;
      const { file, range } = place.location;
      if (await this.open({ uri: URI.file(file).toString(), selection: range })) return;
    }
    await this.tell(this.plainText.ofStoredClass(stored));
  }

  private async choose(places: StoredClassPlaces['places']): Promise<StoredClassPlaces['places'][number] | undefined> {
    const actions = places.map(({ key, location }) => ({ title: `${key} · ${placeLabel(location)}` }));
    const chosen = await this.connection.window.showInformationMessage(t('Go to the code that stores it'), ...actions);
    return places[actions.findIndex(({ title }) => title === chosen?.title)];
  }

  private async applyFix(edit: WorkspaceEdit, note: string | undefined): Promise<void> {
    const { applied } = await this.connection.workspace.applyEdit({ edit });
    if (applied && note) await this.tell(note);
  }

  private get canOpen(): boolean {
    return !!this.client.window?.showDocument?.support;
  }

  private async open(params: ShowDocumentParams): Promise<boolean> {
    if (!this.canOpen) return false;
    return this.connection.window.showDocument({ ...params, takeFocus: true }).then(
      ({ success }) => success,
      () => false,
    );
  }

  private tell(message: string): Promise<void> {
    return this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  }
}
