// The baseline: a process that parses each Java and Kotlin file of a folder once, and does nothing with the trees.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';

const [folder, grammars] = process.argv.slice(2);
const LANGUAGES = { '.java': 'java', '.kt': 'kotlin' };
const parsers = {};
await Parser.init();
for (const file of readdirSync(folder, { recursive: true })) {
  const language = LANGUAGES[extname(file)];
  if (!language) continue;
  parsers[language] ??= new Parser().setLanguage(await Language.load(join(grammars, `tree-sitter-${language}.wasm`)));
  parsers[language].parse(readFileSync(join(folder, file), 'utf8')).delete();
}
