import type { Encoding, JsonSettings } from '../../model/definitions';
import type { ReadOutcome } from '../../model/diagnosis';
import { simpleName, type JavaType, type SourceClass } from '../../model/java-types';
import type { ClassCatalog } from '../class-catalog';
import { absenceOf } from '../class-drift';
import { JacksonParser, ReadEnded } from './jackson-parser';
import {
  integerType,
  returns,
  returnsUntyped,
  storedLabel,
  utf8Of,
  throws,
  unknown,
  type StoredValue,
} from './outcomes';

const MAX_BYTES = 8 * 1024 * 1024;
const OBJECT = 'java.lang.Object';
const MAP = 'java.util.LinkedHashMap';
const CLASS_NAME = /^(\[+[BCDFIJSZ]|(\[+L)?[a-z_][\w$]*(\.[\p{L}_$][\p{L}\d_$]*)*\.[\p{Lu}_$][\p{L}\d_$]*;?)$/u;
const MISMATCH = 'MismatchedInputException';
const BAD_TYPE_ID = 'InvalidTypeIdException';

export function jacksonRead(
  stored: StoredValue,
  encoding: Encoding,
  settings: JsonSettings,
  catalog: ClassCatalog,
): ReadOutcome {
  const { bytes, decoded } = stored;
  if (bytes.length > MAX_BYTES) return unknown('the value is too large to follow through Jackson.');
  if (bytes.length > 4 && bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0) {
    return throws('CharConversionException', 'it takes the leading zero bytes for UTF-32.');
  }
  if (/^utf-?16/i.test(decoded.charset ?? '') || encoding.dialect === 'jackson-wrapper-object') {
    return unknown('this shape of JSON is not modelled.');
  }
  try {
    return new JacksonRead(stored, encoding, settings, catalog).run();
  } catch (error) {
    if (error instanceof ReadEnded) return error.outcome;
    throw error;
  }
}

/** Follows Jackson through a value. Each reading method returns the class that would come back. */
class JacksonRead {
  private readonly parser: JacksonParser;
  private readonly hintProperty: string;
  private readonly dropped = new Set<string>();
  private madeMaps = false;

  constructor(
    { bytes, decoded }: StoredValue,
    private readonly encoding: Encoding,
    private readonly settings: JsonSettings,
    private readonly catalog: ClassCatalog,
  ) {
    const isJackson2 = settings.library === 'jackson2';
    const found =
      decoded.dialect === 'fastjson' || decoded.format === 'json' ? 'is not strict JSON' : `is ${storedLabel(decoded)}`;
    this.hintProperty = settings.hintProperty ?? '@class';
    this.parser = new JacksonParser(utf8Of(bytes).replace(/^\ufeff/, ''), (endedEarly) =>
      endedEarly
        ? throws(isJackson2 ? 'JsonEOFException' : 'UnexpectedEndOfInputException', 'the JSON ends early.')
        : throws(isJackson2 ? 'JsonParseException' : 'StreamReadException', `it expects JSON, and this ${found}.`),
    );
  }

  run(): ReadOutcome {
    const { parser, encoding, settings } = this;
    // A number must be followed by white space, so "12:30" fails before anything else can.
    if (
      parser.upcoming().kind === 'number' &&
      parser.lookAhead(() => parser.next() && /\S/.test(parser.text.charAt(parser.position)))
    ) {
      parser.reject({ kind: 'invalid' });
    }
    if (encoding.dialect && encoding.serializer === 'GenericJackson2JsonRedisSerializer') this.lookForRootClass();

    const type = this.root(settings.target);
    if (settings.library === 'jackson3' && parser.peek().kind !== 'end') parser.reject({ kind: 'invalid' });
    if (type === undefined) return { result: 'null', message: 'returns null, which is what was stored.' };
    if (this.madeMaps) return returnsUntyped(type, MAP);
    if (this.dropped.size === 0) return returns(type);
    return {
      ...returns(type, `, and silently drops ${[...this.dropped].join(', ')}`),
      result: 'lossy',
      rule: 'field-drift',
    };
  }

  /** Spring's generic Jackson 2 serializer first parses the whole value, and loads the class that its root names. */
  private lookForRootClass(): void {
    const { parser } = this;
    parser.lookAhead(() => parser.skipValue());
    const type = parser.upcoming().kind === '{' ? this.classInObject() : undefined;
    if (type !== undefined) this.requireClass(type, 'IllegalArgumentException');
  }

  private requireClass(name: string, exception: string): void {
    const absent = absenceOf({ name }, this.catalog);
    if (absent) throw new ReadEnded(throws(exception, `there is no class ${name}.`, absent.rule));
  }

  private root(target: JavaType | undefined): string | undefined {
    if (!target) throw new ReadEnded(unknown('we cannot tell which type it reads into.'));
    if (target.name === OBJECT) return this.encoding.dialect ? this.hinted() : this.natural();
    const declared = this.catalog.find(target.name);
    // Whether a declared type needs a hint depends on the typing mode, and on whether its class is final.
    if (declared && this.encoding.dialect && this.hasHint()) return this.hinted();
    if (declared && !this.encoding.dialect) return this.instance(declared);
    this.parser.skipValue();
    throw new ReadEnded(unknown(`reading into ${simpleName(target)} is not modelled.`));
  }

  /** As `Object`, with no class hints. */
  private natural(): string | undefined {
    const token = this.parser.upcoming();
    if (token.kind === '{') {
      this.parser.skipValue();
      this.madeMaps = true;
      return MAP;
    }
    if (token.kind === '[') {
      this.parser.array(() => this.natural());
      return 'java.util.ArrayList';
    }
    this.parser.next();
    if (token.kind === 'number') return /^-?\d+$/.test(token.text) ? integerType(token.text) : 'java.lang.Double';
    if (token.kind === 'literal') return token.text === 'null' ? undefined : 'java.lang.Boolean';
    return 'java.lang.String';
  }

  /** As `Object`, with default typing: anything but a scalar must name its class. */
  private hinted(): string | undefined {
    const { parser } = this;
    const { kind } = parser.upcoming();
    if (kind === '[') return this.wrapped();
    if (kind !== '{') return this.natural();
    if (this.encoding.dialect === 'jackson-wrapper-array') {
      this.fail(MISMATCH, 'it expects ["class.Name", value], and finds an object.');
    }
    const type = this.classInObject();
    if (type === undefined) this.fail(BAD_TYPE_ID, `an object has no ${this.hintProperty} property to name its class.`);
    return this.contentsOf(type);
  }

  private wrapped(): string {
    const { parser } = this;
    parser.expect('[');
    const id = parser.next();
    if (id.kind === 'invalid' || id.kind === 'end') parser.reject(id);
    if (!('text' in id)) this.fail(MISMATCH, 'it expects ["class.Name", value], and finds a bare array.');
    if (!CLASS_NAME.test(id.text)) {
      this.fail(BAD_TYPE_ID, 'it takes the first element of a bare array for a class name.');
    }
    parser.expect(',');
    this.contentsOf(id.text);
    if (parser.next().kind !== ']') this.fail(MISMATCH, 'it expects ["class.Name", value], and finds more elements.');
    return id.text;
  }

  private contentsOf(type: string): string {
    const { parser } = this;
    if (!CLASS_NAME.test(type)) this.fail(BAD_TYPE_ID, 'the hint is not the name of a class.');
    this.requireClass(type, BAD_TYPE_ID);
    const declared = this.catalog.find(type);
    const { kind } = parser.upcoming();
    if (declared) this.instance(declared);
    else if (kind === '[' && /^java\.util\..*(List|Set|Queue|Deque)$/.test(type)) parser.array(() => this.hinted());
    else if (kind === '{' && /^java\.util\..*Map$/.test(type)) parser.object(() => this.hinted());
    else parser.skipValue();
    return type;
  }

  /** One of the workspace's classes. */
  private instance(declared: SourceClass): string | undefined {
    const { parser } = this;
    const { name, jsonProperties: accepted } = declared;
    const token = parser.upcoming();
    if (token.kind === 'literal' && token.text === 'null') return this.natural();
    if (!accepted) {
      parser.skipValue();
    } else if (declared.kind === 'enum') {
      if (token.kind === 'string' && !accepted.includes(token.text) && this.settings.unknownProperties) {
        throw new ReadEnded(
          throws('InvalidFormatException', `${simpleName(declared)} has no constant ${token.text}.`, 'enum-drift'),
        );
      }
      parser.skipValue();
    } else {
      if (token.kind !== '{') {
        this.fail(
          MISMATCH,
          `it expects an object for ${simpleName(declared)}, and finds ${token.kind === '[' ? 'an array' : 'a scalar'}.`,
        );
      }
      parser.object((property) =>
        accepted.includes(property) ? this.property(declared, property) : this.unknownProperty(declared, property),
      );
    }
    return name;
  }

  private property(owner: SourceClass, name: string): void {
    const type = this.catalog.allFields(owner).find((field) => field.name === name)?.type;
    const declared = type && this.catalog.find(type.name);
    if (this.encoding.dialect && this.hasHint() && declared) this.hinted();
    // A nested class may be read by a deserializer that its field names, so only an enum or an object is followed.
    else if (declared && (declared.kind === 'enum' || this.parser.upcoming().kind === '{')) this.instance(declared);
    else this.parser.skipValue();
  }

  private unknownProperty(owner: SourceClass, name: string): void {
    const { unknownProperties } = this.settings;
    const isHint = name.startsWith('@') || name === this.hintProperty;
    const consumed = name === this.hintProperty && this.encoding.dialect === 'jackson-property';
    this.parser.upcoming();
    if (!consumed && unknownProperties === 'fail' && !owner.ignoresUnknown) {
      const why = `${simpleName(owner)} has no property "${name}".`;
      throw new ReadEnded(throws('UnrecognizedPropertyException', why, isHint ? undefined : 'field-drift'));
    }
    if (!isHint && unknownProperties) this.dropped.add(`${simpleName(owner)}.${name}`);
    this.parser.skipValue();
  }

  private hasHint(): boolean {
    const { parser } = this;
    if (parser.upcoming().kind === '{') return this.classInObject() !== undefined;
    return parser.lookAhead(() => {
      const [open, id] = [parser.next(), parser.next()];
      return open.kind === '[' && id.kind === 'string' && CLASS_NAME.test(id.text);
    });
  }

  /** Jackson reads on until it meets the hint, which nearly always comes first. */
  private classInObject(): string | undefined {
    const { parser } = this;
    return parser.lookAhead(() => {
      parser.expect('{');
      for (let first = true; parser.peek().kind !== '}'; first = false) {
        if (!first) parser.expect(',');
        const name = parser.expect('string');
        parser.expect(':');
        const value = parser.upcoming();
        if ('text' in name && name.text === this.hintProperty && value.kind === 'string') return value.text;
        parser.skipValue();
      }
      return undefined;
    });
  }

  private fail(exception: string, why: string): never {
    throw new ReadEnded(throws(exception, why));
  }
}
