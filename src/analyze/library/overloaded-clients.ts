// Clients that take each command either as Strings or as bytes, so that the overload decides the slots.
import { t } from '../../language/messages';
import type { ByHand } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import { flattened, isText, presentOptions, typeOf, unknown, type Value } from '../evaluate/values';
import { bytesType, isBytes, isCollection, isMap, isNumber, isType, isVague, knownType } from '../project/known-types';
import { handWritten } from './by-hand';
import { FixedClient } from './fixed-client';
import type { PlaceName } from './places';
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

/** `usual` is the carrier to take if no argument shows one. */
export function sendAsGiven(
  call: Call,
  place: PlaceName,
  usual: ByHand['carrier'],
  isAsync = false,
): Value | undefined {
  const carrier = carrierIn(call) ?? usual;
  const reason =
    carrier === 'string'
      ? t('The command takes Strings, and sends them as UTF-8.')
      : t('The command takes bytes, and sends them as they are.');
  const slot = presetSlot(carrier, reason);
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
