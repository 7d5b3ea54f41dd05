import { decode } from '../decode/decode';
import { oneLine } from '../decode/one-line';
import { isRefusal } from '../decode/results';
import { chainLabel } from '../model/formats';
import { byteSize } from '../wording/quantities';

export interface Preview {
  text: string;
  /** The layers and the format, as `gzip → JDK`. Empty where the value was not decoded. */
  format: string;
}

/** Many previews are made at a time, so a larger value waits for the inspector. */
const LARGEST_PREVIEWED = 64 * 1024;
const LARGEST_EXPANDED = 1024 * 1024;
const PREVIEW_LENGTH = 200;

/** The beginning of a decoded value, as one line. */
export function previewOf(bytes: Uint8Array): Preview {
  if (bytes.length > LARGEST_PREVIEWED) return { text: byteSize(bytes.length), format: '' };
  const decoded = decode(bytes, { maxExpandedBytes: LARGEST_EXPANDED });
  if (isRefusal(decoded)) return { text: byteSize(bytes.length), format: decoded.layers.join(' → ') };
  return { text: oneLine(decoded.value, PREVIEW_LENGTH), format: chainLabel(decoded) };
}
