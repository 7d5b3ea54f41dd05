// Clients that take each command either as Strings or as bytes, so that the overload decides the slots.
import { t } from '../../language/messages';
import type { ByHand, Slot } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import { flattened, isText, literalOf, presentOptions, typeOf, unknown, type Value } from '../evaluate/values';
import { bytesType, isBytes, isCollection, isMap, isNumber, isType, isVague, knownType } from '../project/known-types';
import { handWritten } from './by-hand';
import { FixedClient } from './fixed-client';
import { notePlace, type PlaceName } from './places';
import { sendCommand } from './redis-commands';
import { presetSlot } from './slots';

function holdsBytes(type: JavaType | undefined): boolean {
  return isBytes(type) || isType(type, 'ByteBuffer') || !!type?.args.some(holdsBytes);
}

/** Undefined if no argument shows it. */
function carrierIn({ args }: Call): ByHand['carrier'] | undefined {
  const values = flattened(args.flatMap(presentOptions));
  if (values.some((value) => holdsBytes(typeOf(value)))) return 'bytes';
  return values.some(isText) ? 'string' : undefined;
}

function carrierSlot(carrier: ByHand['carrier']): Slot {
  const reason =
    carrier === 'string'
      ? t('The command takes Strings, and sends them as UTF-8.')
      : t('The command takes bytes, and sends them as they are.');
  return presetSlot(carrier, reason);
}

/** `usual` is the carrier to take if no argument shows one. */
export function sendAsGiven(
  call: Call,
  place: PlaceName,
  usual: ByHand['carrier'],
  isAsync = false,
): Value | undefined {
  const carrier = carrierIn(call) ?? usual;
  const slot = carrierSlot(carrier);
  const type = carrier === 'string' ? knownType('String') : bytesType();
  // The compiler has checked the arguments, so one of another type is an option and no value.
  const isData = (given: JavaType | undefined): boolean =>
    isVague(given) ||
    isNumber(given) ||
    isType(given, 'String', 'Duration') ||
    given!.name === '[]' ||
    isCollection(given) ||
    isMap(given);
  const args = call.args.map((value) =>
    isData(typeOf(value)) || handWritten(value) || value.kind === 'function' ? value : unknown(knownType('Object')),
  );
  return sendCommand({ ...call, args }, new FixedClient({ key: slot, value: slot }, place, type, isAsync));
}

/**
 * A command that is given as in Redis's protocol: its name, then its words, alone or in a list. If the name is not known,
 * or the command stores nothing, the place still gets its lens.
 */
export function sendWords(name: string | undefined, given: Value[], call: Call, place: PlaceName): Value | undefined {
  const isOpenList = (value: Value): boolean => {
    const type = typeOf(value);
    return value.kind !== 'list' && (isCollection(type) || (type?.name === '[]' && !isBytes(type)));
  };
  const words = flattened(given);
  const known = words.slice(0, words.some(isOpenList) ? words.findIndex(isOpenList) : words.length);
  const command = name?.toLowerCase() ?? '';
  // A script's keys come after their count, and ZADD may have options before its score.
  const args = command.startsWith('eval')
    ? [...known.slice(0, 1), ...(literalOf(known[1]) === '0' ? [] : known.slice(2, 3))]
    : known.slice(0, command === 'zadd' && known.length !== 3 ? 1 : undefined);
  const argSites = args.map((value) => call.argSites[call.args.indexOf(value)] ?? call.site);
  const result = sendAsGiven({ ...call, name: command, args, argSites, argNames: undefined }, place, 'string', true);
  if (!result) {
    const slot = carrierSlot(carrierIn({ ...call, args: words }) ?? 'string');
    notePlace(place, { access: 'other', slots: { key: slot, value: slot } }, call.scope);
  }
  return result;
}
