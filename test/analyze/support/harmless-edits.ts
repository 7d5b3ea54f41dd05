// Edits that change nothing that a program does with Redis: comments, logging, locals and counters.
import { someNode } from '../../../src/analyze/syntax/walk';

const REMARKS = [
  '@JsonValue @JsonCreator @JsonIgnore @JsonTypeInfo',
  'template.setKeySerializer(RedisSerializer.string()); setValueSerializer(json)',
  'mapper.activateDefaultTyping(validator); registerModule(new JavaTimeModule())',
  'implements Serializable, SessionCallback; items.stream().toList() ->',
  'HttpSession formLogin STATELESS prototype yield',
  'redisTemplate() RedisSerializer.class RedisCacheConfiguration.class .parseFrom(bytes)',
];

function classesOf(declarations) {
  return declarations.flatMap((one) => [one, ...classesOf(one.classes)]);
}

/** The statements of blocks in braces, each with its method and class. */
function statementsOf(unit) {
  const found = [];
  for (const owner of classesOf(unit.classes)) {
    for (const method of owner.methods) {
      someNode(method.body, (node) => {
        const isInBraces = node.kind === 'block' && unit.text[node.start] === '{';
        for (const statement of isInBraces ? node.statements : []) {
          // The declarations of `int a, b;` share their start, and so does a statement in brackets with what it holds.
          if (/[{};\n]\s*$/.test(unit.text.slice(0, statement.start))) found.push({ owner, method, statement });
        }
        return false;
      });
    }
  }
  return found;
}

/** The expressions that a statement evaluates first or last, and that a local can hold instead. */
function holdable({ statement }, { text, language }) {
  const value = statement.kind === 'return' || statement.kind === 'local' ? statement.value : statement;
  if (value?.kind !== 'call') return [];
  const isPlain = (node) => node.kind === 'call' && !someNode(node, ({ kind }) => kind === 'lambda');
  const streams = [];
  someNode(value, (node) => {
    if (node.kind === 'call' && node.name === 'stream' && isPlain(node) && isPlain(value)) streams.push(node);
    return false;
  });
  // Kotlin's safe calls and implicit receivers are left alone.
  const parts = [value.target, ...value.args].filter(
    (node) => node && (isPlain(node) || (node.kind === 'new' && !node.body)),
  );
  return [...streams, ...parts].filter(
    ({ start, end }) => language === 'java' || !text.slice(start, end + 1).includes('?'),
  );
}

/** The unit's text after some of these edits. */
export function withHarmlessEdits(unit, { chance, pick }) {
  const isJava = unit.language === 'java';
  const edits = [];
  const insert = (start, text) => edits.push({ start, end: start, text });
  const print = (text) => (isJava ? `System.out.println(${text}); ` : `println(${text}); `);
  const counted = new Set();

  for (const [index, place] of statementsOf(unit).entries()) {
    const { owner, method, statement } = place;
    const { start } = statement;
    if (chance(0.5)) insert(start, chance(0.5) ? `/* ${pick(REMARKS)} */ ` : `// ${pick(REMARKS)}\n`);
    if (chance(0.3)) insert(start, print(JSON.stringify(pick(REMARKS))));
    if (chance(0.2)) insert(start, `${isJava ? 'long' : 'val'} started${index} = System.nanoTime(); `);
    const canCount = owner.kind === 'class' && unit.text.slice(owner.headerEnd).trimStart().startsWith('{');
    if (chance(0.3) && canCount && (isJava || owner.name === 'App') && method.name !== 'main') {
      counted.add(owner);
      insert(start, `edits++; ${print('edits')}`);
    }
    const held = chance(0.5) && pick(holdable(place, unit));
    if (held) {
      insert(start, `${isJava ? 'var' : 'val'} held${index} = ${unit.text.slice(held.start, held.end)}; `);
      edits.push({ start: held.start, end: held.end, text: `held${index}` });
    }
  }
  for (const owner of classesOf(unit.classes)) {
    const brace = unit.text.slice(owner.headerEnd).search(/\S/) + owner.headerEnd;
    if (unit.text[brace] !== '{') continue;
    insert(brace + 1, ` /* ${pick(REMARKS)} */ `);
    if (counted.has(owner)) insert(brace + 1, isJava ? 'static int edits; ' : 'private var edits = 0; ');
  }

  let [text, position] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    text += unit.text.slice(position, edit.start) + edit.text;
    position = Math.max(position, edit.end);
  }
  return text + unit.text.slice(position);
}
