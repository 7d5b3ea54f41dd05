// Finds the calls of t() in the source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './processes.mjs';

function sourceFiles() {
  return ['src', 'webview']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file))
    .sort();
}

export function parsed(file, source = readFileSync(join(ROOT, file), 'utf8')) {
  return ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
}

const isMessageCall = (node) =>
  ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === 't';

/** `text` is undefined if the argument is not a literal, which no translation can cover. */
export function messagesIn(tree) {
  const messages = [];
  (function visit(node) {
    if (isMessageCall(node)) {
      const [argument] = node.arguments;
      const line = tree.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      messages.push({ file: tree.fileName, line, text: ts.isStringLiteralLike(argument) ? argument.text : undefined });
    }
    ts.forEachChild(node, visit);
  })(tree);
  return messages;
}

export const sourceMessages = () => sourceFiles().flatMap((file) => messagesIn(parsed(file)));

/** The translation file of a source file: `cli.json` for src/cli/, `webview.json` for webview/. */
export const translationFileOf = (file) => `${file.replace(/^src\//, '').split('/')[0]}.json`;
