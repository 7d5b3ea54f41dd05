import { t } from '../../language/messages';
import { erasedName, simpleName, type JavaType } from '../../model/java-types';
import { NULL, scalar, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { bound } from '../classes';
import { containerOf, isNumberClass, SCALAR_SAMPLES, STRING } from '../jdk-types';
import type { Side, WriteOutcome } from '../library';
import { unknown } from '../outcome';
import { storedText } from '../stored-form';
import { Beans, setterFor, type Bean } from './bean';
import { cycle, recordFlag } from './causes';
import type { Getter } from './getters';
import { isBoolean } from './members';
import { settingsOf, type Settings } from './settings';
import { Thrown, Trail } from './trail';
import { quoted, scalarText, type Slot } from './write-scalar';

const NOT_FOLLOWED = t('The code does not show the type of a part of the value.');
const LISTS = new Set(['java.util.List', 'java.util.ArrayList']);

export function write(value: JavaValue, { encoding, classes }: Side): WriteOutcome {
  if (encoding.format === 'jsonb') return unknown(t('This tool cannot check JSONB.'));
  const settings = settingsOf(encoding);
  const writer = new Writer(settings, new Beans(classes, settings));
  try {
    const text = value.kind === 'null' ? '' : writer.text(value, { in: 'root' });
    const { trail, leftOut } = writer;
    if (trail.doubt && text === 'null') return unknown(trail.doubt);
    const stored = settings.writes.has('WriteClassName')
      ? storedText(text, 'json-typed', 'fastjson')
      : storedText(text, 'json');
    if (!settings.writeDoubt) return { result: 'written', stored, leftOut, doubt: trail.doubt };
    return { result: 'written', stored: { ...stored, state: 'unread' }, leftOut, doubt: settings.writeDoubt };
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    return settings.writeDoubt ? unknown(settings.writeDoubt) : error.outcome;
  }
}

class Writer {
  readonly trail = new Trail('write');
  readonly leftOut = new Set<string>();
  /** The objects around the place that is being written. */
  private readonly open: { type: string; reference: string }[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly beans: Beans,
  ) {}

  text(value: JavaValue, slot: Slot): string {
    switch (value.kind) {
      case 'null':
        return 'null';
      case 'unknown':
        return this.unfollowed(NOT_FOLLOWED);
      case 'scalar':
        return scalarText(value, slot, this.settings, this.trail);
      case 'enum':
        return this.constant(value, slot);
      case 'optional':
        return this.text(value.value, { in: 'root' });
      case 'array':
        return this.array(value, slot);
      case 'collection':
        return this.collection(value, slot);
      case 'map':
        return this.map(value, slot);
      case 'object':
        return this.object(value, slot);
      case 'cycle':
        return this.reference(value.type);
    }
  }

  private constant({ type, constant }: JavaValueOf<'enum'>, slot: Slot): string {
    const { isV1, isCompatible, traits, writes } = this.settings;
    const bean = this.beans.find(type);
    if (bean?.doubt) return this.unfollowed(bean.doubt);
    const isNamed = isV1 || isCompatible || traits.has('writesEnumNames') || writes.has('WriteEnumsUsingName');
    const stored = bean?.constants?.get(constant);
    if (stored && stored.text !== constant) {
      return stored.type === STRING ? quoted(stored.text, this.settings) : stored.text;
    }
    if (isNamed || !bean || slot.in !== 'field' || slot.type?.name !== type) return `"${constant}"`;
    return String(bean.described.constants.findIndex(({ name }) => name === constant));
  }

  private array({ element, items }: JavaValueOf<'array'>, slot: Slot): string {
    const { isV1, traits } = this.settings;
    if (element.primitive && element.name === 'java.lang.Character') {
      return quoted(items.map((item) => (item.kind === 'scalar' ? item.text : '')).join(''), this.settings);
    }
    const isTyped = element.primitive || (!isV1 && !isNumberClass(element.name));
    const list = this.items(items, { in: 'array', type: isTyped ? element : undefined });
    const isOfBeans = !element.name.startsWith('java.') && element.name !== '[]';
    const isHinted = !isV1 && traits.has('hintsArrays') && isOfBeans && this.isHinted('[]', slot);
    return isHinted ? `{"@type":"[${erasedName(element)}","@value":${list}}` : list;
  }

  private collection({ type, items }: JavaValueOf<'collection'>, slot: Slot): string {
    const { isV1 } = this.settings;
    const declared = slot.type && containerOf(slot.type.name) ? slot.type : undefined;
    const isList = slot.in === 'field' && LISTS.has(declared?.name ?? '');
    const isTyped = isV1 ? slot.in === 'field' : isList;
    const place = isList
      ? 'list'
      : isV1 || containerOf(type)?.family === 'set' || slot.in === 'field'
        ? 'item'
        : 'array';
    return (
      this.setMark(type, slot) + this.items(items, { in: place, type: isTyped ? argumentOf(declared, 0) : undefined })
    );
  }

  private setMark(type: string, slot: Slot): string {
    const { isV1, writes, traits } = this.settings;
    if (!writes.has('WriteClassName') || writes.has('NotWriteSetClassName')) return '';
    if (!isV1) return containerOf(type)?.family === 'set' && this.isHinted(type, { in: slot.in }) ? 'Set' : '';
    if (type === 'java.util.TreeSet') return 'TreeSet';
    return type === 'java.util.HashSet' || (type === 'java.util.LinkedHashSet' && traits.has('marksEveryHashSet'))
      ? 'Set'
      : '';
  }

  private items(items: JavaValue[], slot: Slot): string {
    return `[${items.map((item, index) => this.at(index, item, slot)).join()}]`;
  }

  private map({ type, entries }: JavaValueOf<'map'>, slot: Slot): string {
    const { isV1, writes, traits } = this.settings;
    const isPlain = type === 'java.util.HashMap' && writes.has('NotWriteHashMapArrayListClassName');
    const isHinted = !isPlain && !type.endsWith('.JSONObject') && this.isHinted(type, isV1 ? { in: slot.in } : slot);
    const held = !isV1 && slot.in === 'field' && traits.has('knowsMapValueType') ? argumentOf(slot.type, 1) : undefined;
    const members = entries
      .filter(([, value]) => value.kind !== 'null' || this.writesNulls())
      .map(([key, value]) => {
        const step = { key: key.kind === 'scalar' ? key.text : '' };
        return `${this.key(key)}:${this.at(step, value, { in: 'map', type: held })}`;
      });
    return `{${[...(isHinted ? [`"@type":"${type}"`] : []), ...members].join()}}`;
  }

  private key(key: JavaValue): string {
    const { isV1, writes } = this.settings;
    // fastjson 1 puts a key's plain JSON in a string, with the quotes that it may have.
    const isWrapped = isV1 && (writes.has('BrowserSecure') || writes.has('WriteNonStringKeyAsString'));
    const writer = isWrapped
      ? new Writer({ ...this.settings, writes: new Set(['ReferenceDetection']), dateFormat: undefined }, this.beans)
      : this;
    const text = writer.text(key, { in: 'root' });
    this.trail.doubt ??= writer.trail.doubt;
    if (key.kind === 'unknown') return '""';
    if (key.kind === 'enum' || (key.kind === 'scalar' && key.type === STRING)) return text;
    if (isWrapped) return JSON.stringify(text);
    const isQuoted = writes.has('WriteNonStringKeyAsString') && !text.startsWith('"') && key.kind === 'scalar';
    return isQuoted ? JSON.stringify(key.text) : text;
  }

  private object({ type, fields }: JavaValueOf<'object'>, slot: Slot): string {
    const bean = this.beans.find(type);
    if (!bean || bean.doubt) return this.unfollowed(bean?.doubt ?? NOT_FOLLOWED);
    const { trail, settings } = this;
    trail.doubt ??= bean.parentDoubt;
    const flag = bean.getters.find(({ name, type }) => name.startsWith('is') && type?.primitive && isBoolean(type));
    if (flag && bean.described.kind === 'record' && !settings.isV1 && settings.traits.has('failsOnRecordFlag')) {
      trail.fail(recordFlag({ class: simpleName(bean.described), field: flag.name }), 'UnsupportedOperationException', {
        className: type,
        member: flag.name,
      });
    }
    const isGeneric = settings.isV1 && !!slot.type?.args.length;
    const isHinted = this.isHinted(type, isGeneric ? { in: slot.in } : slot);
    const members = isHinted ? [`"@type":"${bean.notes.typeName ?? type}"`] : [];
    const { holder } = trail;
    this.open.push({ type, reference: trail.reference });
    for (const getter of bean.getters) {
      const { name, notes, field } = getter;
      trail.holder = field === undefined ? holder : { className: type, field };
      const value = this.property(getter, bean, fields);
      if (!value || (value.kind === 'null' && !this.writesNulls())) continue;
      const declared = settings.isV1 ? getter.type : getter.declared;
      members.push(`${JSON.stringify(name)}:${this.at(name, value, { in: 'field', type: declared, notes })}`);
    }
    this.open.pop();
    trail.holder = holder;
    return `{${members.join()}}`;
  }

  /** Undefined if nothing is written for it. */
  private property(getter: Getter, bean: Bean, fields: Record<string, JavaValue>): JavaValue | undefined {
    const { name, notes, field, namesake, type } = getter;
    const { described } = bean;
    const setter = setterFor(bean, name);
    const leaveOut = (): void => {
      for (const one of [field ?? namesake, setter?.field]) if (one) this.leftOut.add(`${described.name}.${one}`);
    };
    // A format that an annotation chooses drops the rest of a date on purpose.
    if (!notes.isWritten || notes.format || notes.isUnreadOnPurpose || setter?.notes.isUnreadOnPurpose) leaveOut();
    if (!notes.isWritten) return undefined;
    if (field !== undefined && !notes.unfollowed) return fields[field] ?? NULL;

    const names = { class: simpleName(described), name };
    const sample = type && SCALAR_SAMPLES.get(type.name);
    if (setter || !sample || notes.unfollowed) {
      leaveOut();
      this.trail.doubt ??= notes.unfollowed
        ? t('This tool cannot check @{annotation} on {class}.{name}.', { ...names, annotation: notes.unfollowed })
        : t('{class} computes its property "{name}".', names);
    }
    if (this.settings.writes.has('IgnoreNonFieldGetter') && !namesake) return undefined;
    return sample && !notes.unfollowed ? scalar(type.name, sample) : notes.unfollowed ? undefined : UNKNOWN_VALUE;
  }

  private reference(type: string): string {
    const { isV1, writes, traits } = this.settings;
    if (!writes.has('ReferenceDetection')) {
      const exception = !isV1 && traits.has('limitsDepth') ? 'JSONException' : 'StackOverflowError';
      this.trail.fail(cycle({ class: simpleName({ name: type }) }), exception, { className: type });
    }
    return `{"$ref":${JSON.stringify(this.open.findLast((one) => one.type === type)?.reference ?? '$')}}`;
  }

  private isHinted(type: string, slot: Slot): boolean {
    const { writes } = this.settings;
    const isRoot = this.trail.steps.length === 0;
    return writes.has('WriteClassName') && slot.type?.name !== type && !(isRoot && writes.has('NotWriteRootClassName'));
  }

  private writesNulls(): boolean {
    return this.settings.writes.has('WriteMapNullValue') || this.settings.writes.has('WriteNulls');
  }

  private at(step: Trail['steps'][number], value: JavaValue, slot: Slot): string {
    this.trail.steps.push(step);
    const text = this.text(value, slot);
    this.trail.steps.pop();
    return text;
  }

  private unfollowed(doubt: string): string {
    this.trail.doubt ??= doubt;
    return 'null';
  }
}

function argumentOf(type: JavaType | undefined, index: number): JavaType | undefined {
  const argument = type?.args[index];
  return argument && bound(argument, new Map());
}
