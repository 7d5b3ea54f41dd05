import * as vscode from 'vscode';

const SETTLE_MS = 500;
/** Below `src`, a folder named `build` or `out` is a package. */
const TOOL_OUTPUT =
  /(?:^|\/)(?:node_modules|\.git|\.gradle)(?:\/|$)|^(?!(?:.*\/)?src\/)(?:.*\/)?(?:target|build|out|bin)(?:\/|$)/;

/** Calls back once things have settled, if a search of the workspace for `pattern` may have another result. */
export function onFilesChanging(pattern: string, listener: () => void): vscode.Disposable {
  let settling: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(settling);
    settling = setTimeout(listener, SETTLE_MS);
  };
  const matters = (uri: vscode.Uri): boolean => !TOOL_OUTPUT.test(vscode.workspace.asRelativePath(uri, false));
  const isFolder = (uri: vscode.Uri): Thenable<boolean> =>
    vscode.workspace.fs.stat(uri).then(
      ({ type }) => type === vscode.FileType.Directory,
      () => false,
    );

  const files = vscode.workspace.createFileSystemWatcher(pattern);
  // A folder that is moved, deleted or made with files in it is reported alone.
  const paths = vscode.workspace.createFileSystemWatcher('**/*', false, true, false);
  return vscode.Disposable.from(
    files,
    paths,
    ...[files.onDidCreate, files.onDidChange, paths.onDidDelete].map((event) =>
      event((uri) => matters(uri) && changed()),
    ),
    paths.onDidCreate(async (uri) => matters(uri) && (await isFolder(uri)) && changed()),
    vscode.workspace.onDidChangeWorkspaceFolders(changed),
    // Watchers miss some changes, such as those in folders that were made a moment before.
    vscode.workspace.onDidSaveTextDocument((document) => vscode.languages.match({ pattern }, document) && changed()),
    onFocus(changed),
    { dispose: () => clearTimeout(settling) },
  );
}

function onFocus(listener: () => void): vscode.Disposable {
  let wasFocused = vscode.window.state.focused;
  return vscode.window.onDidChangeWindowState(({ focused }) => {
    if (focused && !wasFocused) listener();
    wasFocused = focused;
  });
}
