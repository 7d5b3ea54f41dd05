// Faults that the name of a key or of a field shows, with no source code.
import { faultById } from '../../faults';
import { NAMES, OBJECT_RECORD } from '../../faults/data-messages';
import { EXPIRED_IDS } from '../../faults/expired-ids';
import { say } from '../../faults/fault';
import { fill } from '../../language/messages';
import type { Decoded, DecodedKey } from '../../model/decoded';
import type { DataFinding } from '../../model/diagnosis';
import { formatLabel } from '../../model/formats';
import { containerOf } from '../../serializers/jdk-types';
import type { KeyPlace } from './key-verdict';

const SIMPLE_KEY = 'SimpleKey [';
const CLASS_NAME = /^[a-z_]\w*(?:\.[a-z_]\w*)*\.[A-Z][\w$]*$/;
const MAX_CLASS_NAME = 1000;

export function isSerializedName({ format }: DecodedKey): boolean {
  return format === 'jdk' || format === 'json';
}

/** For a name with a SimpleKey of several arguments: how the other versions of Spring spell it. */
export function respelledName({ name, format }: DecodedKey): Uint8Array | undefined {
  const start = format === 'string' && name.endsWith(']') ? name.indexOf(SIMPLE_KEY) : -1;
  if (start < 0 || !name.includes(',', start)) return undefined;
  const args = name.slice(start);
  return Buffer.from(
    name.slice(0, start) + (/,[^ ]/.test(args) ? args.replace(/,(?! )/g, ', ') : args.replaceAll(', ', ',')),
  );
}

export function nameFindings({ key, twins, hasRespelledTwin, outlives }: KeyPlace): DataFinding[] {
  const findings: DataFinding[] = [];
  if (outlives) findings.push(finding('expired-ids', say(EXPIRED_IDS, outlives).message, { isCodeAtFault: true }));
  if (key.format === 'jdk') findings.push(finding('jdk-key', NAMES.jdkKey, { misnamed: 'keys' }));
  if (isSerializedName(key) && twins.includes('string')) {
    const message = fill(NAMES.twin, { format: formatLabel(key.format) });
    findings.push(finding('shadowed-key', message, { cause: key.format === 'jdk' ? undefined : key.format }));
  }
  if (hasRespelledTwin) {
    const details = { cause: 'SimpleKey', fix: NAMES.simpleKeyFix, isCodeAtFault: true };
    findings.push(finding('shadowed-key', NAMES.simpleKey, details));
  }
  return findings;
}

export function fieldFindings(field: DecodedKey, redisType: string, value: Decoded): DataFinding[] {
  if (redisType === 'hash' && field.format === 'jdk') {
    return [finding('jdk-key', NAMES.jdkFields, { subject: 'fields', misnamed: 'fields' })];
  }
  if (redisType === 'hash' && isDroppedCollection(field, value)) {
    return [finding('lost-value', NAMES.droppedCollection, { fix: NAMES.droppedCollectionFix, isCodeAtFault: true })];
  }
  return objectRecordFindings(field, redisType, value);
}

export function objectRecordFindings(field: DecodedKey, redisType: string, value: Decoded): DataFinding[] {
  if (redisType !== 'stream' || !isEncodedClassField(field, value)) return [];
  return [finding('stream-mapping', OBJECT_RECORD.message, { fix: OBJECT_RECORD.fix, isCodeAtFault: true })];
}

/** Of a collection inside another, a repository writes only the class. */
function isDroppedCollection({ name }: DecodedKey, { value }: Decoded): boolean {
  return name.endsWith(']._class') && value.kind === 'string' && containerOf(value.text) !== undefined;
}

/** JSON writes the hash mapper's `byte[]` as Base64. With a JSON hash key serializer, the field's name is one too. */
function isEncodedClassField({ name }: DecodedKey, { value, format }: Decoded): boolean {
  if (format !== 'json' && format !== 'json-typed') return false;
  if (value.kind !== 'string' || value.text.length > MAX_CLASS_NAME) return false;
  const fromBase64 = (text: string): string => Buffer.from(text, 'base64').toString();
  return (name === '_class' || fromBase64(name) === '_class') && CLASS_NAME.test(fromBase64(value.text));
}

function finding(
  rule: 'jdk-key' | 'shadowed-key' | 'stream-mapping' | 'lost-value' | 'expired-ids',
  message: string,
  details: Partial<DataFinding>,
): DataFinding {
  const { severity, fix } = faultById(rule);
  return { rule, severity, message, fix, ...details };
}
