import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { translationsOf } from '../../language/load';
import { currentLanguage } from '../../language/messages';
import { answer, type Methods } from '../../protocol/calls';
import type { PageName, ToHost, ToPage } from '../../protocol/page-messages';

/** The host's side of a webview page: its HTML, the state that it draws, and the calls that it makes. */
export class Page<State, Api extends Methods<Api>> {
  private latest?: ToPage<State>;
  private closed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    name: PageName,
    api: Api,
  ) {
    const assets = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    panel.webview.html = htmlOf(panel.webview, assets, name);
    panel.webview.onDidReceiveMessage(async (message: ToHost<Api>) => {
      this.post(message.kind === 'ready' ? this.latest : await answer(api, message));
    });
    panel.onDidDispose(() => (this.closed = true));
  }

  /** `saved` comes back to the panel's serializer after a window reload. */
  show(state: State, saved?: unknown): void {
    this.latest = { kind: 'state', state, saved };
    this.post(this.latest);
  }

  private post(message: ToPage<State> | undefined): void {
    if (message && !this.closed) void this.panel.webview.postMessage(message);
  }
}

/** No stored text goes into this HTML: pages get it by message, and draw it as text. */
function htmlOf(webview: vscode.Webview, assets: vscode.Uri, name: PageName): string {
  const nonce = randomUUID();
  const asset = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}`;
  // A message may hold `<`, which could end the element.
  const translations = JSON.stringify(translationsOf(currentLanguage())).replaceAll('<', '\\u003c');
  return `<!DOCTYPE html>
<html lang="${currentLanguage()}">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Redis Serialization Lens</title>
    <link rel="stylesheet" href="${asset('main.css')}">
  </head>
  <body>
    <main data-page="${name}"></main>
    <script id="translations" type="application/json">${translations}</script>
    <script nonce="${nonce}" src="${asset('main.js')}"></script>
  </body>
</html>`;
}
