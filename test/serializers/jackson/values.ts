// Values for cases. `~Item` is the class Item in the case's package.
import { decode } from '../../../src/decode/decode';
import { storedFormOf } from '../../../src/serializers/stored-form';

export const none = { kind: 'null' };
export const text = (value) => ({ kind: 'scalar', type: 'java.lang.String', text: value });
export const long = (value) => ({ kind: 'scalar', type: 'java.lang.Long', text: String(value) });
export const object = (type, fields) => ({ kind: 'object', type: `~${type}`, fields });
export const list = (type, ...items) => ({ kind: 'collection', type: `java.util.${type}`, items });
export const map = (type, ...entries) => ({
  kind: 'map',
  type: type.startsWith('~') ? type : `java.util.${type}`,
  entries,
});
export const cycle = (type) => ({ kind: 'cycle', type: `~${type}` });

/** As the audit gets it from Redis. */
export function storedJson(json) {
  const bytes = Buffer.from(json);
  return storedFormOf(bytes, decode(bytes));
}
