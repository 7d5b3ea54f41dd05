import type { CodeFacts, Decoded } from '../model/decoded';
import type { ByteFinding } from '../model/findings';
import type { Format } from '../model/formats';
import type { BytesNode } from '../model/value';
import type { Stop } from './stop';

/** What one format makes of bytes that have no layers left. It is sure unless it says otherwise. */
export interface Reading
  extends
    Pick<Decoded, 'format' | 'evidence' | 'value'>,
    Partial<
      Pick<Decoded, 'confidence' | 'dialect' | 'alsoDialect' | 'charset' | 'classes' | 'raw' | 'hints' | 'notes'>
    > {
  /** The bytes that the spans point into, where they had to be mended first. */
  bytes?: Buffer;
  /** In place of `classes`, where listing them would be much of the cost of a small value. */
  classesOnDemand?: () => Decoded['classes'];
  stop?: Stop;
  findings?: ByteFinding[];
  /** Byte arrays inside the value that start like a stream of their own. */
  streams?: BytesNode[];
}

export interface FormatReader {
  formats: readonly Format[];
  /** The Spring serializers and Redisson codecs that write it, likeliest first. */
  writers: readonly string[];
  /** What a client in another language gets, once the layers are off. */
  otherClients: string;
  /** Reads the bytes as this format, whatever they look like. */
  read(bytes: Buffer, classes?: CodeFacts): Reading;
  /** Reads them only on evidence that they are in this format. */
  detect(bytes: Buffer, classes?: CodeFacts): Reading | undefined;
}
