import type { JsonSettings } from '../../model/definitions';
import type { ReadOutcome } from '../../model/diagnosis';
import { isJsonFormat } from '../../model/formats';
import type { ClassCatalog } from '../class-catalog';
import { absenceOf } from '../class-drift';
import {
  integerType,
  returns,
  returnsUntyped,
  storedLabel,
  utf8Of,
  throws,
  unknown,
  type StoredValue,
} from './outcomes';

const OBJECT = 'com.alibaba.fastjson2.JSONObject';
const ARRAY = 'com.alibaba.fastjson2.JSONArray';
const SUFFIXED_TYPES: Readonly<Record<string, string>> = { L: 'Long', D: 'Double', F: 'Float', S: 'Short', B: 'Byte' };
const HEAD_BYTES = 1000;

export function fastjsonRead(
  { bytes, decoded }: StoredValue,
  { target, autoType }: JsonSettings,
  catalog: ClassCatalog,
): ReadOutcome {
  // fastjson takes zero bytes for white space.
  const start = Math.max(
    0,
    bytes.findIndex((byte) => byte > 0x20),
  );
  const head = utf8Of(bytes.subarray(start, start + HEAD_BYTES)).trim();
  const scalar = scalarType(head);
  const isJson = isJsonFormat(decoded.format) && /^[[{"A-Zn]/.test(head);
  if (decoded.format === 'jsonb') return unknown('it reads JSONB only where that is switched on.');
  if (!scalar && !isJson) return throws('JSONException', `it expects JSON, and this is ${storedLabel(decoded)}.`);
  if (!scalar && decoded.findings.some(({ rule }) => rule === 'truncated')) {
    return {
      result: 'throws',
      rule: 'truncated',
      message: 'throws: the JSON ends early. Which exception depends on where.',
    };
  }
  if (target && target.name !== 'java.lang.Object') {
    return head.startsWith('{') && catalog.find(target.name)
      ? returns(target.name)
      : unknown(`its conversion to ${target.name} is not modelled.`);
  }
  if (scalar) return returns(scalar);

  const ownHints = decoded.dialect === 'fastjson' && head.includes('"@type"');
  if (ownHints && autoType === undefined) return unknown('we cannot tell whether it accepts @type.');
  const resolvesHints = ownHints && autoType;
  const absent = resolvesHints ? decoded.classes.map((stored) => absenceOf(stored, catalog)).find(Boolean) : undefined;
  if (absent) return { ...returnsUntyped(OBJECT, OBJECT), rule: absent.rule };
  if (head.startsWith('{')) {
    return resolvesHints && decoded.type ? returns(decoded.type) : returnsUntyped(OBJECT, OBJECT);
  }
  if (head.startsWith('[')) {
    return !resolvesHints && (head.includes('{') || decoded.type) ? returnsUntyped(ARRAY, OBJECT) : returns(ARRAY);
  }
  return returns(decoded.type);
}

function scalarType(text: string): string | undefined {
  if (text.startsWith('"')) return 'java.lang.String';
  if (text === 'true' || text === 'false') return 'java.lang.Boolean';
  const [, whole, fraction, suffix] = /^(-?\d+)(\.\d*)?([LDFSB])?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return suffix ? `java.lang.${SUFFIXED_TYPES[suffix]}` : fraction ? 'java.math.BigDecimal' : integerType(whole);
}
