import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';

/** A zip from a writer that is not ours. `isWide` puts every number in zip64's fields. */
export function zipOf(entries, { compress = true, isWide = false, comment } = {}) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(entries)) {
    zip.addBuffer(Buffer.from(content), name, { compress, forceZip64Format: isWide, mtime: new Date(2024, 0) });
  }
  zip.end({ forceZip64Format: isWide, comment });
  return buffer(zip.outputStream);
}

/** Where the list of entries describes an entry. Its name is there for the second time. */
export function listedAt(zip, name) {
  return zip.lastIndexOf(name) - 46;
}
