// Values that the code turns into text or bytes itself, before a plain serializer or a client carries them.
import { t } from '../../language/messages';
import type { ByHand, Encoding, JsonSettings, Slot } from '../../model/definitions';
import { isJsonFormat } from '../../model/formats';
import type { JavaType } from '../../model/java-types';
import { valueSlotName } from '../../model/uses';
import type { UseRecord } from '../evaluate/records';
import type { Scope } from '../evaluate/scope';
import { isText, literalOf, presentOptions, typeOf, type Encoded, type Value } from '../evaluate/values';
import { isType, isVague } from '../project/known-types';
import { locate, type Site } from '../syntax/locations';
import type { Decode } from './read-observer';
import { slotOf, type Assignment } from './slots';
import type { Argument } from './uses';

const LIBRARY_NAMES: Readonly<Record<JsonSettings['library'], string | null>> = {
  jackson2: 'ObjectMapper',
  jackson3: 'ObjectMapper',
  fastjson: 'fastjson',
  other: null,
};

/** What the slot carries, if it stores a String or a byte[] just as it is given. */
export function carrierOf(slot: Slot | undefined): ByHand['carrier'] | undefined {
  const isPlain = ({ format, custom, wrapped, prefixed, mapping, envelope, byHand, target }: Slot): boolean =>
    format === slot!.format &&
    !(custom || wrapped || prefixed || mapping || envelope || byHand) &&
    (!target || isType(target, 'String'));
  if (slot?.format !== 'string' && slot?.format !== 'bytes') return undefined;
  return [slot, ...(slot.alternatives ?? [])].every(isPlain) ? slot.format : undefined;
}

function encodedIn(value: Value): Encoded | undefined {
  if (value.kind === 'text') return value.json && { input: value.parts[0]?.of, encodings: [value.json] };
  return value.kind === 'unknown' ? (value.encoded ?? (value.bytesOf && handWritten(value.bytesOf))) : undefined;
}

/** What a library has written into the value, on any path. */
export function handWritten(value: Value): Encoded | undefined {
  const options = presentOptions(value).filter((option) => literalOf(option) === undefined);
  const found = options.flatMap((option) => encodedIn(option) ?? []);
  const [first] = found;
  // A helper that has a second path as a rule returns a String as it is.
  if (!first || (found.length < options.length && first.input && isText(first.input))) return undefined;
  return { ...first, encodings: found.flatMap(({ encodings }) => encodings) };
}

/** The slot as the code's own calls make it. A value is taken to be read as the type that it has. */
export function slotByHand(encodings: Encoding[], byHand: ByHand, site: Site, scope: Scope, type?: JavaType): Slot {
  const assignments = encodings.map((encoding): Assignment => {
    const { json, format } = encoding;
    const serializer = encoding.serializer ?? (json ? LIBRARY_NAMES[json.library] : null);
    const isPlainJson = json && !encoding.serializer;
    return {
      serializer: {
        ...encoding,
        serializer,
        byHand,
        // The code of a mapper that cannot be followed still writes JSON.
        ...(json && format === 'unknown' && { format: 'json', hintsUnknown: true }),
        ...(isPlainJson && !json.target && !isVague(type) && { json: { ...json, target: type } }),
      },
      origin: 'explicit',
      reason: serializer
        ? t('The code converts the value itself, with {serializer}.', { serializer })
        : t('The code converts the value itself.'),
      location: locate(site),
    };
  });
  return slotOf(assignments, scope);
}

/** The slot for an argument that the code has converted itself. Undefined if the slot stays as it is. */
export function slotOfWritten({ value, site }: Argument, slot: Slot, isName: boolean, scope: Scope): Slot | undefined {
  const carrier = carrierOf(slot);
  const encoded = carrier && !(isName && carrier === 'string') ? handWritten(value) : undefined;
  if (encoded) {
    const { encodings, throughText, input } = encoded;
    return slotByHand(
      encodings,
      { carrier: carrier!, ...(throughText && { throughText }) },
      site,
      scope,
      typeOf(input),
    );
  }
  const isText = presentOptions(value).some((option) => option.kind === 'unknown' && option.bytesOf);
  return carrier === 'bytes' && isText
    ? { format: 'string', serializer: null, origin: 'explicit', reason: t('The code sends the bytes of a String.') }
    : undefined;
}

/** Gives a read the slot of the library that the code hands the result to. */
export function decodingOf(use: UseRecord, scope: Scope): Decode | undefined {
  const name = valueSlotName(use);
  const plain = use.slots[name];
  const carrier = use.access === 'read' ? carrierOf(plain) : undefined;
  if (!carrier) return undefined;
  let first: string | undefined;
  return (encodings, site, charset) => {
    const target = encodings[0]?.json?.target;
    // A helper as a rule returns the text itself if it is asked for a String.
    if (isType(target, 'String') || encodings.every(({ format }) => format === 'string')) return false;
    const identity = JSON.stringify(encodings);
    // Code that tries several ways to read a value expects no one of them.
    if ((first ??= identity) !== identity) {
      Object.assign(use, { slots: { ...use.slots, [name]: plain }, expected: undefined });
      return false;
    }
    const throughText = carrier === 'string' && encodings.every(isBinary) ? charset : undefined;
    use.slots[name] = slotByHand(encodings, { carrier, ...(throughText && { throughText }) }, site, scope);
    use.expected = isVague(target) ? undefined : { type: target!, site };
    return true;
  };
}

export function isBinary({ format, wrapped }: Encoding): boolean {
  return !!wrapped || !(isJsonFormat(format) || ['string', 'xml', 'unknown', 'other', 'bytes'].includes(format));
}
