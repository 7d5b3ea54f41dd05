import { Parsers } from '../../../src/analyze/syntax/parsers';
import { GRAMMARS } from './workspace';

const parsers = await Parsers.create(GRAMMARS.grammarDirectory);
await parsers.load('java');
await parsers.load('kotlin');

export const parseJava = (text) => parsers.parse('A.java', 'java', text);
export const parseKotlin = (text) => parsers.parse('A.kt', 'kotlin', text);

/** Such as `@Service A(field, method(), Nested())`, for each class that has anything to show. */
export function outlineOf({ classes }) {
  const labelOf = ({ annotations, name }) => annotations.map((one) => `@${one.name} `).join('') + name;
  const shown = (owner) => {
    const members = [
      ...owner.constructors.map(({ parameters }) => `new(${parameters.map(labelOf).join(', ')})`),
      ...owner.fields.map(labelOf),
      ...owner.methods.map((method) => `${labelOf(method)}()`),
      ...owner.classes.map(shown),
    ];
    return `${labelOf(owner)}{${members.join(', ')}}`;
  };
  return classes
    .map(shown)
    .join(' ')
    .replace(/ ?<file>\{\}/, '');
}

/** A node with its grouping spelt out. */
export function shapeOf(node) {
  const target = node.target ? `${shapeOf(node.target)}.` : '';
  switch (node.kind) {
    case 'call': {
      const types = node.typeArgs.map(({ name }) => name).join();
      return `${target}${node.name}${types && `<${types}>`}(${node.args.map(shapeOf).join(', ')})`;
    }
    case 'name':
    case 'member':
      return target + node.name;
    case 'literal':
      return node.value;
    case 'not':
      return `not(${shapeOf(node.value)})`;
    case 'binary':
      return `(${shapeOf(node.left)} ${node.operator} ${shapeOf(node.right)})`;
    case 'assign':
    case 'local':
      return `${node.name ?? shapeOf(node.target)} = ${shapeOf(node.value)}`;
    case 'block':
      return node.statements.map(shapeOf).join('; ');
    case 'lambda':
      return `{${shapeOf(node.body)}}`;
    case 'return':
      return `return ${shapeOf(node.value)}`;
    case 'switch':
      return `when[${node.arms.map(({ body }) => shapeOf(body)).join(', ')}]`;
    default:
      return node.kind;
  }
}
