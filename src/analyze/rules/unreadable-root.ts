import type { JsonSettings, JsonTyping } from '../../model/definitions';
import { typeLabel, type JavaType } from '../../model/java-types';
import type { Immutable } from '../evaluate/values';
import type { UseFacts } from '../facts/facts';
import { copyFix } from '../fixes/conversions';
import { isConcrete } from '../project/class-traits';
import { hasOwnTypeInfo, isFinal } from '../project/jackson-traits';
import { isType } from '../project/known-types';
import type { Project } from '../project/project';
import { anyUse, partnersOf } from './key-families';
import type { Report, Rule } from './rule';
import { certain } from './slot-facts';
import { blamingSerializer, isReadBack, jacksonSlotOf, storedTypes, valueSlotOf, writtenValues } from './stored-values';

export const unreadableRoot: Rule = {
  id: 'unreadable-root',
  summary: 'The top-level value gets no class hint, so Jackson writes it but cannot read it back.',
  severity: 'warning',
  checkUse(use, project) {
    const slot = jacksonSlotOf(use);
    const json = slot?.format === 'json-typed' && isType(slot.json.target, 'Object') ? slot.json : undefined;
    if (!json?.typing || !isReadBack(use)) return [];
    if (json.typing === 'EVERYTHING') return checkCollections(use, json.typing);
    return [
      ...checkCollections(use, json.typing),
      ...checkClasses(use, json, project),
      ...checkEnum(use, json, project),
    ];
  },
  reconsider(report, use, workspace) {
    const partners = partnersOf(use, workspace);
    if (!isRead(partners) || isReadAsObject(partners)) return report;
    // A class hint would change the text that those readers get.
    return { ...report, severity: 'info', message: report.message.replace(EFFECT, READ_AS_TEXT), fixes: [] };
  },
};

const isRead = anyUse(({ access }) => access.startsWith('read'));
const isReadAsObject = anyUse((use) => use.access.startsWith('read') && certain(valueSlotOf(use))?.format !== 'string');

const EFFECT = 'The write succeeds, and each read throws SerializationException.';

const READ_AS_TEXT = 'This serializer could not read it back, but the workspace reads it only as text.';

/** Whether a class's own instance is written without the hint that reading it as Object needs. */
export function getsNoHint(type: JavaType, { typing }: JsonSettings, { classes }: Project): boolean {
  const owner = classes.of(type);
  if (!owner || !isConcrete(owner) || hasOwnTypeInfo(owner, classes)) return false;
  if (typing === 'NON_FINAL_AND_RECORDS') return isFinal(owner) && owner.declaration.kind !== 'record';
  if (typing?.startsWith('NON_FINAL')) return isFinal(owner);
  return typing === 'JAVA_LANG_OBJECT' || typing === 'OBJECT_AND_NON_CONCRETE' || typing === 'NON_CONCRETE_AND_ARRAYS';
}

function checkClasses(use: UseFacts, json: JsonSettings, project: Project): Report[] {
  return storedTypes(use)
    .filter(({ type }) => getsNoHint(type, json, project))
    .map(({ type, site }) => {
      const cause = json.typing!.startsWith('NON_FINAL')
        ? `${typeLabel(type)} is final, so ${json.typing} typing gives it`
        : `${json.typing} typing gives a top-level ${typeLabel(type)}`;
      return { site, message: `${cause} no class hint. ${EFFECT}`, ...blamingSerializer(use) };
    });
}

/** Why each kind of collection is not read back, and under which typing. */
const UNREADABLE: Record<Immutable['kind'], { cause: string; under: (typing: JsonTyping) => boolean }> = {
  'final-jdk': {
    cause: "one of the JDK's final classes, which gets no class hint when it is stored",
    under: (typing) => typing !== 'EVERYTHING',
  },
  'final-kotlin': {
    cause: "one of Kotlin's final classes, which gets no class hint when it is stored",
    under: (typing) => typing.startsWith('NON_FINAL'),
  },
  'singleton-map': {
    cause: 'a Collections$SingletonMap, which its class hint names and Jackson cannot construct',
    under: () => true,
  },
};

function checkCollections(use: UseFacts, typing: JsonTyping): Report[] {
  return writtenValues(use)
    .filter(({ immutable }) => immutable && UNREADABLE[immutable.kind].under(typing))
    .map((operand) => ({
      ...blamingSerializer(use),
      fault: undefined,
      site: operand.immutable!.site,
      message: `${operand.immutable!.call} returns ${UNREADABLE[operand.immutable!.kind].cause}. ${EFFECT}`,
      fixes: [copyFix(operand)],
    }));
}

function checkEnum(use: UseFacts, { typing }: JsonSettings, { classes }: Project): Report[] {
  const owner = classes.of(use.expected?.type);
  if (owner?.declaration.kind !== 'enum' || typing === 'NON_FINAL_AND_ENUMS' || /@Json/.test(owner.unit.text)) {
    return [];
  }
  const message = `An enum is written as a bare string, so ${owner.declaration.name} comes back as a String, and using it throws ClassCastException.`;
  return [{ site: use.expected!.site, message, ...blamingSerializer(use, 'enum') }];
}
