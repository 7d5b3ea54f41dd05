// Fixes that convert a value on its way to Redis or back.
import { t } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import { afterLastDot, withArticle, type JavaType } from '../../model/java-types';
import type { Fix } from '../../model/source';
import { containerOf } from '../../serializers/jdk-types';
import type { UseFacts } from '../facts/facts';
import { oncePer } from '../once-per';
import { isNumber, isType, knownType } from '../project/known-types';
import type { Project } from '../project/project';
import type { UsedValue } from '../round-trip/used-values';
import type { ClassDeclaration, Method, TypeRef, Unit, Variable } from '../syntax/ir';
import { textAt, type Site } from '../syntax/locations';
import { methodAround } from '../syntax/members';
import { someNode } from '../syntax/walk';
import { insertion, replacement } from './edits';
import { obstacleTo, withheld } from './harm';
import { Imports } from './imports';
import type { Withheld } from './planned-fix';

/** Only for a cast to the primitive, where a missing key throws already. A cast to Long lets null through. */
export function numberFix(site: Site): Fix | undefined {
  const operand = /^\(\s*long\s*\)\s*([^]+)/.exec(textAt(site))?.[1];
  if (operand) {
    return { title: t('Read it as a Number'), edits: [replacement(site, `((Number) ${operand}).longValue()`)] };
  }
  const kotlin = /^([^]+\sas\s+)Long(\??)$/.exec(textAt(site));
  if (kotlin) {
    return {
      title: t('Read it as a Number'),
      edits: [replacement(site, `(${kotlin[1]}Number${kotlin[2]})${kotlin[2]}.toLong()`)],
    };
  }
  return undefined;
}

export function toStringFix({ use, operand, site, shape: { type } }: UsedValue): Fix | undefined {
  const isScalar = isNumber(type) || isType(type, 'Boolean', 'UUID');
  if (!isScalar || use.structure === 'cache' || operand?.isElement || mayDemandType(site, use, type)) return undefined;
  return { title: t('Convert it to a String'), edits: [replacement(site, asString(textAt(site), site.unit))] };
}

/** A String does not compile if a template, or its operations, has the type as a type argument. */
function mayDemandType(site: Site, { injectedAt }: UseFacts, type: JavaType): boolean {
  const method = methodAround(site);
  const written = [
    ...((injectedAt?.span as Variable | undefined)?.type?.args ?? []).map(({ name }) => name),
    ...typeArgumentsOfFields(site.unit),
    ...(method ? typeArgumentsIn(method) : []),
  ];
  return written.some((name) => knownType(afterLastDot(name)).name === type.name);
}

function argumentsOfClient(type: TypeRef | undefined): string[] {
  return type && /(?:Template|Operations)$/.test(type.name) ? type.args.map(({ name }) => name) : [];
}

const typeArgumentsOfFields = oncePer(({ classes }: Unit): Set<string> => {
  const fieldsOf = (one: ClassDeclaration): Variable[] => [...one.fields, ...one.classes.flatMap(fieldsOf)];
  return new Set(classes.flatMap(fieldsOf).flatMap(({ type }) => argumentsOfClient(type)));
});

const typeArgumentsIn = oncePer(({ parameters, body }: Method): Set<string> => {
  const names = new Set(parameters.flatMap(({ type }) => argumentsOfClient(type)));
  someNode(body, (node) => {
    const own = node.kind === 'local' ? argumentsOfClient(node.type) : [];
    for (const name of node.kind === 'call' ? node.typeArgs.map((one) => one.name) : own) names.add(name);
    return false;
  });
  return names;
});

function asString(expression: string, { language }: Unit): string {
  const literal = /^(-?[1-9]\d*|0|true|false)[lL]?$/.exec(expression)?.[1];
  if (literal) return `"${literal}"`;
  if (language === 'java') return `String.valueOf(${expression})`;
  return `${/^[\w.]+(?:\([^()]*\))?$/.test(expression) ? expression : `(${expression})`}.toString()`;
}

const COPIES = { List: 'ArrayList', Set: 'LinkedHashSet', Map: 'LinkedHashMap' };

/** Copies a collection whose class is the cause. The copy keeps the order. */
export function copyFix(value: UsedValue, encoding: Encoding, project: Project): Fix | Withheld {
  const { type } = value.shape;
  const { unit, span } = value.operand!.immutable!.site;
  const family = containerOf(value.shape.runtimeClass!)?.family;
  const kind = family === 'map' ? 'Map' : family === 'set' ? 'Set' : 'List';
  const copy = `java.util.${COPIES[kind]}`;
  const isKotlin = unit.language === 'kotlin';
  const title = t('Copy it into {type}', { type: withArticle({ name: isKotlin ? `Mutable${kind}` : copy }) });
  const obstacle = obstacleTo([{ ...value, shape: { type, runtimeClass: copy } }], encoding, project);
  if (obstacle?.mishap) return withheld(title, obstacle);

  const note = t('Values that are already stored stay unreadable: delete them.');
  if (isKotlin) return { title, edits: [insertion(unit, span.end, `.toMutable${kind}()`)], note };
  const imports = new Imports(unit);
  const opening = insertion(unit, span.start, `new ${imports.name(copy)}<>(`);
  return { title, edits: [opening, insertion(unit, span.end, ')'), ...imports.edits()], note };
}
