import { t } from '../../language/messages';
import type { Layer } from './layer';

const IDENTITY_LENGTH = 4;
/** For its JDK, fastjson, Kryo 4, Kryo 5 and fastjson2 encoders. */
const IDENTITY_NUMBERS = [0x4a953a80, 0x4a953a81, 0x4a953a82, 0xf6e0a5c0, 0xf6e0a5c1];

/** JetCache puts the number of its encoder before each value, unless it is told not to. */
export const jetCache: Layer = (bytes) => {
  if (bytes.length <= IDENTITY_LENGTH || !IDENTITY_NUMBERS.includes(bytes.readUInt32BE(0))) return undefined;
  const undo = t("Skip the first 4 bytes, the number of JetCache's encoder.");
  return { name: 'jetcache', writer: 'JetCache', undo, bytes: bytes.subarray(IDENTITY_LENGTH) };
};
