import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, visit } from 'yaml';
import type { Alias, CST, Document, Node, YAMLMap } from 'yaml';
import { t } from '../../language/messages';
import { boundText } from './yaml-scalars';

/** The parser needs several hundred times the memory of its text. */
const MAX_LENGTH = 512 * 1024;
/** SnakeYAML's limit too. */
const MAX_DEPTH = 50;
/** Aliases can make a short file expand without end. Each visit costs the length of its name and text, and a little more. */
const MAX_EXPANDED_LENGTH = 16 * 2 ** 20;
const COST_OF_VISIT = 32;

/** YAML forbids a value that begins with `@`, as Maven's placeholders do, so they hide behind this while it parses. */
const MASK = '\ue000';
const MAVEN_PLACEHOLDER_START = /(?<=^|[\s[,])(?=@[\w.-]+@)/gm;

export interface SettingsDocument {
  /** Names such as `a.b[0]`, with their text. A later one overrides an earlier one. */
  settings: [string, string][];
  /** The line of its first syntax error. The settings are then what could be read. */
  faultyLine?: number;
}

/** The documents of a YAML file, flattened as Spring Boot does it. It throws, quoting no text, past a limit. */
export function readYamlSettings(text: string): SettingsDocument[] {
  if (text.length > MAX_LENGTH) throw new Error(t('It is larger than 512 KiB, which is the limit for YAML.'));
  const lineCounter = new LineCounter();
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  const budget = { left: MAX_EXPANDED_LENGTH };
  const { stackTraceLimit } = Error;
  // The parser makes an Error for each fault, and their stacks would take most of the time and memory.
  Error.stackTraceLimit = 0;
  try {
    const tokens = tokensOf(text.replace(MAVEN_PLACEHOLDER_START, MASK), lineCounter);
    return Array.from(composer.compose(tokens), (document) => {
      const [error] = document.errors;
      return { settings: flattened(document, budget), faultyLine: error && lineCounter.linePos(error.pos[0]).line };
    });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Word by word, so that deep nesting is refused before it has filled the memory. */
function* tokensOf(text: string, lineCounter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_DEPTH) {
      throw new Error(t('Its YAML is nested more than {limit} levels deep.', { limit: MAX_DEPTH }));
    }
  }
  yield* parser.end();
}

function flattened(document: Document, budget: { left: number }): [string, string][] {
  const targets = aliasTargets(document);
  const settings: [string, string][] = [];
  const enter = (given: unknown, depth: number, cost: number): unknown => {
    budget.left -= COST_OF_VISIT + cost;
    const node = isAlias(given) ? targets.get(given) : given;
    if (depth > MAX_DEPTH || budget.left < 0 || (given && !node)) {
      throw new Error(t('Its YAML aliases cannot be expanded.'));
    }
    return node;
  };
  /** A map's own keys win over merged ones, and an earlier merged map over a later one. */
  const membersOf = (map: YAMLMap, depth: number): Map<string, unknown> => {
    const members = new Map<string, unknown>();
    for (const { key, value } of map.items) {
      const name = textOf(enter(key, depth, 0), false);
      if (name !== '<<') {
        members.set(name, value);
        continue;
      }
      const merged = enter(value, depth, 0);
      for (const source of (isSeq(merged) ? merged.items : [merged]).map((one) => enter(one, depth, 0))) {
        for (const [inner, member] of isMap(source) ? membersOf(source, depth + 1) : []) {
          if (!members.has(inner)) members.set(inner, member);
        }
      }
    }
    return members;
  };
  const add = (given: unknown, path: string, depth: number): void => {
    const node = enter(given, depth, path.length);
    if (isSeq(node)) {
      node.items.forEach((item, index) => add(item, `${path}[${index}]`, depth + 1));
    } else if (isMap(node)) {
      for (const [name, member] of membersOf(node, depth)) add(member, path ? `${path}.${name}` : name, depth + 1);
    } else {
      const text = textOf(node, true);
      budget.left -= text.length;
      settings.push([path, text]);
    }
  };
  add(document.contents, '', 0);
  return settings;
}

/** In one pass. The library searches the whole document for each alias. */
function aliasTargets(document: Document): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(document, {
    Node: (_, node) => {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

function textOf(node: unknown, isValue: boolean): string {
  if (!isScalar(node)) return '';
  const text = (node.source ?? '').replaceAll(MASK, '');
  return isValue && node.type === 'PLAIN' && !node.tag?.endsWith(':str') ? boundText(text) : text;
}
