// What a serializer's `deserialize` does with stored bytes.
import { isUtf8 } from 'node:buffer';
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { NULL, type JavaValue } from '../../model/java-value';
import { asBuffer } from '../../util/bytes';
import { OBJECT } from '../jdk-types';
import { breakIn, parseJson, type JsonNode } from '../json/tree';
import { fine, unknown, type Outcome } from '../outcome';
import type { StoredForm } from '../stored-form';
import { containerFor } from './containers';
import { declaredAs, type Declared } from './declared';
import { indexOfHint } from './hint-reader';
import type { Mapper } from './mapper';
import * as causes from './read-causes';
import { Reader, type Origin } from './reader';
import { typeOfId } from './type-ids';

const MAX_BYTES = 8 * 1024 * 1024;
const INVALID = { kind: 'broken', how: 'invalid' } as const;

export function readRoot(stored: StoredForm, mapper: Mapper, origin: Origin | undefined): Outcome {
  const { bytes } = stored;
  if (bytes.length === 0) return fine(NULL);
  if (bytes.length > MAX_BYTES) return unknown(t('The value is too large to check how Jackson reads it.'));
  if (bytes.length > 4 && bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0) {
    return { result: 'throws', stage: 'read', exception: 'CharConversionException', ...causes.leadingZeros({}) };
  }
  if (/^utf-?16/i.test(stored.decoded?.charset ?? '')) return unknown(t('This tool cannot check JSON in UTF-16.'));
  const { root, rest } = origin ? { root: origin.root, rest: '' } : parsed(bytes);
  const broken = breakIn(root);
  if (broken?.how === 'too-deep') return unknown(t('The JSON is nested too deeply to check.'));
  if (broken?.how === 'invalid' && mapper.hasLooseSyntax && root !== broken) {
    return unknown(t('The mapper also accepts JSON that is not strict, which this tool cannot check.'));
  }

  const reader = new Reader(mapper, root, stored, origin);
  const { trail } = reader;
  const value = trail.follow(() => readWhole(reader, rest));
  if ('result' in value) return value;
  if (trail.loss) return { result: 'lossy', value, ...trail.loss };
  return trail.doubt ? { ...trail.doubt, value } : fine(value);
}

function parsed(bytes: Uint8Array): { root: JsonNode; rest: string } {
  const text = asBuffer(bytes).toString();
  const result = parseJson(text.startsWith('\ufeff') ? text.slice(1) : text);
  const { kind } = result.root;
  // A number must be followed by white space, so "12:30" fails before anything else can.
  const isCutNumber = (kind === 'integer' || kind === 'decimal') && /^\S/.test(result.rest);
  const hasBadBytes = !result.rest && text.includes('\ufffd') && !isUtf8(bytes);
  return isCutNumber || hasBadBytes ? { root: INVALID, rest: '' } : result;
}

function readWhole(reader: Reader, rest: string): JavaValue {
  const { mapper, root, trail } = reader;
  const { target } = mapper.settings;
  if (!target || target.variable) return reader.skip(root, t('It is not known which type the serializer reads.'));
  const declared = mapper.remember(readWhole, '', () => declaredAs(target, 'read', mapper));
  const value =
    target.name === OBJECT && mapper.looksUpRootClass
      ? readAsRootClass(reader, declared)
      : reader.value(root, declared);
  if (rest.trim() && mapper.isOn('FAIL_ON_TRAILING_TOKENS')) {
    const next = parseJson(rest).root;
    if (next.kind === 'broken') reader.failSyntax(INVALID);
    trail.fail('MismatchedInputException', causes.notStrictJson({}));
  }
  return value;
}

/** Spring's generic serializers ask Jackson for the class that the root names. The one for Jackson 2 parses the whole value first. */
function readAsRootClass(reader: Reader, anything: Declared): JavaValue {
  const { mapper, root, trail } = reader;
  if (!mapper.isJackson3) reader.checkSyntax(root);
  const id = root.kind === 'object' ? root.values[indexOfHint(root, anything.hint!.property)] : undefined;
  if (id?.kind !== 'string') return reader.value(root, anything);
  const declared = rootClass(id.text, reader, anything);
  const { name } = declared.type;

  if (declared.kind !== 'map' || !containerFor(name, mapper)?.isConverted) return reader.value(root, declared);

  // The converter for such a map does not look for a hint.
  const value = reader.unhinted(root, declared);
  const cause = causes.hintAsEntry({ class: name.replace(/.*\./, '') });
  if (simpleName({ name }) === 'SingletonMap') trail.fail('IllegalArgumentException', cause, { className: name });
  trail.lose(cause, { className: name });
  return value;
}

function rootClass(id: string, reader: Reader, anything: Declared): Declared {
  const { mapper, root, trail } = reader;
  const known = mapper.remember(rootClass, '', () => new Map<string, Declared>());
  const found = known.get(id);
  if (found) return found;
  const type = typeOfId(id, anything) ?? trail.fail('IllegalArgumentException', causes.noHint({}));
  reader.hints.requireClass(type, root, 'IllegalArgumentException');
  const declared = anything.holding(type);
  if (declared.view) known.set(id, declared);
  return declared;
}
