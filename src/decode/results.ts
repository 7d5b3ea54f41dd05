import type { Decoded, StoredClass } from '../model/decoded';
import type { Reading } from './format-reader';
import { undecoded } from './formats/bytes';
import type { Peeled } from './layers/layer';
import { Stop } from './stop';

/** Lists its classes when first asked, through an own property, so that it can be spread and cloned as data can. */
class ClassesOnDemand {
  declare readonly classes: StoredClass[];
  #classes: StoredClass[] | (() => StoredClass[]);

  // One getter for all results: a closure for each would keep its tree alive until the next full collection.
  static readonly #property = {
    enumerable: true,
    get(this: ClassesOnDemand): StoredClass[] {
      if (typeof this.#classes === 'function') this.#classes = this.#classes();
      return this.#classes;
    },
  };

  constructor(list: () => StoredClass[]) {
    this.#classes = list;
    Object.defineProperty(this, 'classes', ClassesOnDemand.#property);
  }
}

export function decodedFrom(reading: Reading, bytes: Buffer): Decoded {
  const { stop, findings = [], classes = [], classesOnDemand } = reading;
  const decoded = (classesOnDemand ? new ClassesOnDemand(classesOnDemand) : { classes }) as Decoded;
  decoded.format = reading.format;
  decoded.dialect = reading.dialect;
  decoded.alsoDialect = reading.alsoDialect;
  decoded.charset = reading.charset;
  decoded.layers = [];
  decoded.layerWriters = [];
  decoded.evidence = reading.evidence;
  decoded.type = reading.value.type;
  decoded.value = reading.value;
  decoded.raw = reading.raw;
  decoded.bytes = reading.bytes ?? bytes;
  decoded.complete = !stop;
  decoded.stop = stop && { offset: stop.offset, reason: stop.message };
  decoded.findings = stop ? [...findings, stop.toFinding()] : findings;
  return decoded;
}

export function refused(bytes: Buffer, reason: string): Decoded {
  return decodedFrom(undecoded(bytes, new Stop('limit-exceeded', 0, reason)), bytes);
}

export function isRefusal({ findings }: Decoded): boolean {
  return findings.some(({ rule }) => rule === 'limit-exceeded');
}

export function wrapped({ name, writer, charset, stop, finding }: Peeled, inner: Decoded): Decoded {
  // The outer damage explains the inner, and a value that was encoded three times needs saying once.
  const outer = stop ? { ...stop.toFinding(), offset: inner.stop?.offset ?? inner.bytes.length } : finding;
  return {
    ...inner,
    charset: charset ?? inner.charset,
    layers: name ? [name, ...inner.layers] : inner.layers,
    layerWriters: writer ? [writer, ...inner.layerWriters] : inner.layerWriters,
    complete: inner.complete && !stop,
    stop: stop && outer ? { offset: outer.offset, reason: stop.message } : inner.stop,
    findings: outer ? [outer, ...inner.findings.filter(({ rule }) => rule !== outer.rule)] : inner.findings,
  };
}
