import { t } from '../../language/messages';
import { isJsonFormat } from '../../model/formats';
import { OBJECT_TYPE } from '../classes';
import type { Side } from '../library';
import { fine, unknown, type Outcome } from '../outcome';
import { storedLabel, type StoredForm } from '../stored-form';
import { endsEarly, notJson, textAfterJson } from './causes';
import { readTyped } from './read-typed';
import { JSON_EXCEPTION, Reading } from './reading';
import { settingsOf } from './settings';
import { parse, type Node, type SyntaxFault } from './syntax';
import { Thrown } from './trail';

const MAX_BYTES = 8 * 1024 * 1024;
const NO_VERSION = t('The result depends on the version of fastjson, which the build does not show.');
const UTF8 = new TextDecoder();

export function read(stored: StoredForm, reader: Side): Outcome {
  const { encoding } = reader;
  if (encoding.format === 'jsonb' || stored.format === 'jsonb') return unknown(t('This tool cannot check JSONB.'));
  if (stored.bytes.length > MAX_BYTES) return unknown(t('The value is too large to check.'));
  const settings = settingsOf(encoding);
  const node = stored.contents ? 'foreign' : parse(UTF8.decode(stored.bytes), settings.isV1);
  if (typeof node === 'string') return unparsed(node, stored, reader);
  const isReal = !!stored.decoded;
  const doubt =
    settings.readDoubt ??
    (!isReal && stored.state === 'unread' ? t('The configuration of the writer is not known.') : undefined);
  const reading = new Reading(settings, reader.classes, isReal);
  const outcome = follow(node, reader, reading);
  if (!doubt && !reading.needsVersion) return outcome;
  // Without a value, no failed cast and no loss is concluded from it.
  const isSure =
    outcome.result === 'fine' &&
    !reading.needsVersion &&
    (isReal ? !reading.hasStandIn : node.kind === 'scalar' && !stored.dialect);
  return isSure ? outcome : unknown(doubt ?? NO_VERSION);
}

function follow(node: Node, { encoding }: Side, reading: Reading): Outcome {
  try {
    const value = node.kind === 'null' ? node : readTyped(node, encoding.json?.target ?? OBJECT_TYPE, reading);
    if (reading.loss) return { result: 'lossy', value, ...reading.loss };
    return reading.doubt ? unknown(reading.doubt, value) : fine(value);
  } catch (error) {
    if (error instanceof Thrown) return error.outcome;
    throw error;
  }
}

function unparsed(fault: SyntaxFault, stored: StoredForm, { encoding }: Side): Outcome {
  if (fault === 'too deep') return unknown(t('The value is nested too deeply to check.'));
  const isJson = isJsonFormat(stored.format) && stored.layers.length === 0;
  // Which exception it is depends on where the text ends.
  if (isJson && stored.state === 'truncated') return { result: 'throws', stage: 'read', ...endsEarly({}) };
  const isText = isJson || (stored.format === 'string' && stored.layers.length === 0);
  if (isText && fault === 'unclear') {
    return unknown(t('The text is not strict JSON, but fastjson may still accept it.'));
  }
  const isForObject = (encoding.json?.target ?? OBJECT_TYPE).name === OBJECT_TYPE.name;
  const why = isJson ? textAfterJson({}) : notJson({ format: storedLabel(stored) });
  return { result: 'throws', stage: 'read', exception: isForObject ? JSON_EXCEPTION : undefined, ...why };
}
