import type { Statement } from '../faults/fault';
import { sentences, t } from '../language/messages';
import type { Confidence, Decoded, StoredClass } from '../model/decoded';
import type { ByteFinding } from '../model/findings';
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

const GUESS = t('This is a guess: other data can have the same bytes.');

/** No warning rests on a guess. */
function proven(findings: ByteFinding[], confidence: Confidence): ByteFinding[] {
  if (confidence === 'sure') return findings;
  return findings.map((finding) => ({ ...finding, severity: 'info', message: sentences(finding.message, GUESS) }));
}

export function decodedFrom(reading: Reading, bytes: Buffer): Decoded {
  const { stop, confidence = 'sure', findings = [], classes = [], classesOnDemand } = reading;
  const decoded = (classesOnDemand ? new ClassesOnDemand(classesOnDemand) : { classes }) as Decoded;
  decoded.format = reading.format;
  decoded.confidence = confidence;
  decoded.dialect = reading.dialect;
  decoded.alsoDialect = reading.alsoDialect;
  decoded.charset = reading.charset;
  decoded.layers = [];
  decoded.layerWriters = [];
  decoded.layerSteps = [];
  decoded.hints = reading.hints;
  decoded.notes = reading.notes;
  decoded.evidence = confidence === 'sure' ? reading.evidence : sentences(reading.evidence, GUESS);
  decoded.type = reading.value.type;
  decoded.value = reading.value;
  decoded.raw = reading.raw;
  decoded.bytes = reading.bytes ?? bytes;
  decoded.complete = !stop;
  decoded.stop = stop && { offset: stop.offset, reason: stop.message };
  decoded.findings = proven(stop ? [...findings, stop.toFinding()] : findings, confidence);
  return decoded;
}

export function refused(bytes: Buffer, limit: Statement<'limit-exceeded'>): Decoded {
  return decodedFrom(undecoded(bytes, Stop.at(0, limit)), bytes);
}

export function isRefusal({ findings }: Decoded): boolean {
  return findings.some(({ rule }) => rule === 'limit-exceeded');
}

export function wrapped(peeled: Peeled, inner: Decoded): Decoded {
  const { name, writer, undo, charset, stop, finding, confidence = 'sure' } = peeled;
  // The outer damage explains the inner, and a value that was encoded three times needs saying once.
  const outer = stop ? { ...stop.toFinding(), offset: inner.stop?.offset ?? inner.bytes.length } : finding;
  const findings = outer ? [outer, ...inner.findings.filter(({ rule }) => rule !== outer.rule)] : inner.findings;
  return {
    ...inner,
    confidence: confidence === 'sure' ? inner.confidence : confidence,
    charset: charset ?? inner.charset,
    layers: name ? [name, ...inner.layers] : inner.layers,
    layerWriters: writer ? [writer, ...inner.layerWriters] : inner.layerWriters,
    layerSteps: undo ? [undo, ...inner.layerSteps] : inner.layerSteps,
    complete: inner.complete && !stop,
    stop: stop && outer ? { offset: outer.offset, reason: stop.message } : inner.stop,
    findings: proven(findings, confidence),
  };
}
