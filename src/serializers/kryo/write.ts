// What Kryo.writeClassAndObject writes.
import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import { classOf, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { NAMED_CLASS } from '../../model/kryo-format';
import { writeStream } from '../jdk/write';
import type { WriteOutcome } from '../library';
import type { OutcomeOf } from '../outcome';
import type { StoredForm } from '../stored-form';
import { fieldPlace, mapParts, placedWithin, ROOT, type Spot } from '../stored-values';
import * as causes from './causes';
import { lookupFault, type Fault } from './class-faults';
import { handlingOf, type Handling } from './handling';
import { fieldsOf } from './layout';
import { numberOf, type Setup } from './setup';

/** Kryo's bytes mean nothing without the set-up and the classes that wrote them. */
export interface Origin {
  setup: Setup;
  classes: ClassLookup;
  /** The parts of the contents that went through JDK serialization. */
  streams: ReadonlyMap<JavaValue, StoredForm>;
}

export interface KryoForm extends StoredForm {
  origin?: Origin;
}

export function writeKryo(value: JavaValue, setup: Setup, classes: ClassLookup): WriteOutcome {
  const writer = new KryoWriter(setup, classes);
  const contents = writer.write(value, ROOT);
  if (writer.failure) return writer.failure;
  const type = classOf(value);
  const stored: KryoForm = {
    format: 'kryo',
    layers: [],
    bytes: Uint8Array.from(value.kind === 'null' ? [0] : classBytes(type ?? '', setup)),
    state: 'whole',
    type,
    classes: [...writer.written].map((name) => ({ name })),
    contents,
    origin: { setup, classes, streams: writer.streams },
  };
  return { result: 'written', stored, doubt: writer.doubt };
}

function classBytes(name: string, setup: Setup): number[] {
  const number = numberOf(name, setup);
  if (number !== undefined) return number < 0x80 ? [number] : [(number & 0x7f) | 0x80, number >> 7];
  return [NAMED_CLASS, 0, ...Buffer.from(name.slice(0, 2))];
}

class KryoWriter {
  readonly written = new Set<string>();
  readonly streams = new Map<JavaValue, StoredForm>();
  failure?: OutcomeOf<'throws'>;
  doubt?: string;

  constructor(
    private readonly setup: Setup,
    private readonly classes: ClassLookup,
  ) {}

  write(value: JavaValue, place: Spot): JavaValue {
    const type = classOf(value);
    if (this.failure || value.kind === 'null') return value;
    if (value.kind === 'unknown' || !type) {
      this.doubt ??= t('The code does not show the type of a part of the value.');
      return value;
    }
    if (value.kind === 'cycle') {
      const why = causes.cycle({ class: simpleName({ name: type }) });
      if (!this.setup.references) this.fail({ ...why, exception: 'StackOverflowError', className: type }, place);
      return value;
    }
    const handling = this.lookUp(type, place);
    this.written.add(type);
    if (handling.by === 'java') return this.stream(value, place);
    if (handling.by === 'unknown' || handling.by === 'closed') return { kind: 'unknown', type };
    if (value.kind === 'object' && 'described' in handling) return this.object(value, handling, place);
    return mapParts(value, place, (part, at) => this.write(part, at));
  }

  private lookUp(type: string, place: Spot): Handling {
    const handling = handlingOf(type, this.setup, this.classes);
    const fault = lookupFault(type, handling, this.setup);
    const names = { class: simpleName({ name: type }) };
    if (fault) this.fail(fault, place);
    else if (handling.by === 'unknown') this.doubt ??= t('This tool cannot check how Kryo writes {class}.', names);
    else if (handling.by === 'closed') {
      this.doubt ??= t('Kryo can write {class} only before Java 16, and the version of Java is not known.', names);
    }
    return handling;
  }

  private object(
    value: JavaValueOf<'object'>,
    { by, described }: Extract<Handling, { described: unknown }>,
    place: Spot,
  ): JavaValue {
    const fields: Record<string, JavaValue> = {};
    const namesClasses = this.setup.storesNames && this.setup.major === 5 && by !== 'record';
    for (const { name, exactClass } of fieldsOf(described, this.classes)) {
      const held = value.fields[name];
      const at = fieldPlace(place, value.type, name);
      if (exactClass && this.classes.find(exactClass)?.isValueClass) {
        this.doubt ??= t('This tool cannot check how Kryo writes {class}.', {
          class: simpleName({ name: exactClass }),
        });
        fields[name] = UNKNOWN_VALUE;
        continue;
      }
      // Kryo looks for the serializer of a final type before it looks at the value.
      if (held?.kind === 'null' && exactClass && !namesClasses) this.lookUp(exactClass, at);
      if (held) fields[name] = this.write(held, at);
    }
    return { ...value, fields };
  }

  private stream(value: JavaValue, place: Spot): JavaValue {
    const outcome = writeStream(value, this.classes);
    if (outcome.result === 'throws') this.failure ??= placedWithin(outcome, place);
    if (outcome.result !== 'written') return value;
    this.doubt ??= outcome.doubt;
    this.streams.set(value, outcome.stored);
    return value;
  }

  private fail(fault: Fault, place: Spot): void {
    this.failure ??= { result: 'throws', stage: 'write', ...fault, ...place };
  }
}
