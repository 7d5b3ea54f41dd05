// Gives the model the cases of the real runs.
import { read, write } from '../../../src/serializers';
import { storedText } from '../../../src/serializers/stored-form';
import { indexOf } from '../../analyze/support/workspace';
import { SOURCES } from './cases';
import { show } from './setups';

/** The package `app` has these classes and no others. */
export async function openClasses(more = {}) {
  const classes = await (await indexOf({ ...SOURCES, ...more })).classesSeenFrom();
  const find = (name) => classes.find(name);
  return { find, absence: (name) => (name.startsWith('app.') && !find(name) ? {} : undefined) };
}

const PRIMITIVES = { int: 'Integer', long: 'Long', double: 'Double', char: 'Character', byte: 'Byte' };

export function typeNamed(name) {
  if (name.endsWith('[]')) return { name: '[]', args: [typeNamed(name.slice(0, -2))] };
  return name in PRIMITIVES ? { name: `java.lang.${PRIMITIVES[name]}`, args: [], primitive: true } : { name, args: [] };
}

export function sideOf({ api, version, isTyped, facts }, classes, target) {
  const fastjson = {
    api,
    version: version?.split('.').map(Number),
    unread: [],
    acceptedBy: api === 2 ? 'filter' : 'provider',
    ...facts,
  };
  const json = { library: 'fastjson', fastjson, target: isTyped ? typeNamed(target) : undefined };
  const format = facts.writeFeatures.includes('WriteClassName') ? 'json-typed' : 'json';
  return { encoding: { format, serializer: 'FastJsonRedisSerializer', json }, classes };
}

/** What comes back, on one line, or `!` and the exception. `?` if the model does not know. */
export function summary(outcome) {
  if (outcome.result === 'throws') return `!${outcome.exception ?? ''}`;
  return outcome.result === 'unknown' ? '?' : show(outcome.value);
}

export const readText = (text, side) => read({ ...storedText(text, 'json'), decoded: {} }, side);

export function writeAndRead(value, side) {
  const written = write(value, side);
  if (written.result !== 'written') return { back: summary(written) };
  const text = new TextDecoder().decode(written.stored.bytes);
  return { text, back: written.doubt ? '?' : summary(read(written.stored, side)) };
}

/** The model names no exception if that differs between versions, and no contents for a part that it need not follow. */
export function agrees(predicted, real) {
  if (predicted === '!') return real.startsWith('!');
  const parts = predicted.split('unknown').map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(real) && real.startsWith('!') === predicted.startsWith('!');
}
