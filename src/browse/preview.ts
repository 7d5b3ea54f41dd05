import { decode } from '../decode/decode';
import { toJson } from '../decode/to-json';
import { chainLabel } from '../model/formats';
import { byteSize } from '../model/quantities';

export interface Preview {
  text: string;
  /** The layers and the format, as `gzip → JDK`. Empty where the value was not decoded. */
  format: string;
}

/** Previews are made on the thread that draws them, so a larger value waits for the inspector. */
const LARGEST_PREVIEWED = 64 * 1024;
const PREVIEW_LENGTH = 200;

/** The beginning of a decoded value, as one line. */
export function previewOf(bytes: Uint8Array): Preview {
  if (bytes.length > LARGEST_PREVIEWED) return { text: byteSize(bytes.length), format: '' };
  const { value, layers, format, type } = decode(bytes);
  const { text, truncated } = toJson(value, { maxLength: PREVIEW_LENGTH + (type?.length ?? 0) });
  // In a narrow row, the package of the class would be all that shows.
  const short = text.replace(/^\{"@class":"(?:[^"]*\.)?([^".]+)",?/, '$1 {');
  return { text: short + (truncated ? '…' : ''), format: chainLabel({ layers, format }) };
}
