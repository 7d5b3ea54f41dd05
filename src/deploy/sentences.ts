// Puts a harm into words: what was changed, what will happen, and what to do.
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import { EDITS, EFFECTS, WAYS_OUT } from '../faults/deploy-messages';
import { fill, sentences } from '../language/messages';
import { simpleName } from '../model/java-types';
import { classOf, type JavaValue } from '../model/java-value';
import { duration } from '../wording/quantities';
import type { Edit } from './blame';
import type { Versions } from './changed-lines';
import type { Effect, Harm } from './harms';
import type { Store } from './store';

function namesOf({ className = '', members = [], was = '', is = '', kind }: Edit): Record<string, string> {
  const isLibrary = kind === 'upgraded' || kind === 'simpleKeyRespelled';
  return { class: isLibrary ? className : simpleName({ name: className }), member: members.at(-1) ?? '', was, is };
}

export function editSentence(edit: Edit): string {
  return fill<string>(EDITS[edit.kind], namesOf(edit));
}

export function messageOf({ edit, backward, forward, isCold, slot }: Harm, store: Store): string {
  const { kind, ttl, label: key = store.key } = store;
  const changed = editSentence(edit);
  if (isCold) return sentences(changed, fill<string>(EFFECTS.cold[kind], { key }));
  const main = (backward ?? forward)!;
  const lead = EFFECTS[backward ? 'backward' : 'forward'][main.result];
  const lifetime =
    {
      channel: EFFECTS.messages,
      session: backward?.result === 'throws' && EFFECTS.loggedOut,
    }[kind as string] ??
    (backward && (ttl ? fill(EFFECTS.ttl, { ttl: duration(ttl) }) : EFFECTS.noTtl));
  return sentences(
    changed,
    fill<string>(lead, { key, exception: main.exception ?? EFFECTS.anyException }),
    edit.kind === 'classAdded' ? EFFECTS.noSuchClass : detailOf(main),
    isTextAsNumber(edit, !!backward) && slot?.json && EFFECTS.ifNoNumber,
    lifetime,
    backward && forward && EFFECTS.alsoForward[forward.result],
  );
}

/** JSON libraries read "42" as a number, and the code does not show what the texts are. */
function isTextAsNumber({ kind, was, is }: Edit, isBackward: boolean): boolean {
  const [written, read = ''] = isBackward ? [was, is] : [is, was];
  return (
    kind === 'fieldRetyped' && written === 'String' && /^(?:int|integer|long|short|double|float|big\w+)$/i.test(read)
  );
}

function detailOf(effect: Effect): string {
  const change = effect.result === 'lossy' && 'change' in effect ? effect.change : undefined;
  if (!change) return effect.reason;
  const path = effect.path ?? '$';
  const [was, is] = [change.was, change.is].map((one) => labelOf(one, classOf(change.was) !== classOf(change.is)));
  const isUnset =
    change.is.kind === 'null' || (change.is.kind === 'scalar' && /^(?:0|0\.0|false)$/.test(change.is.text));
  if (isUnset) return fill(EFFECTS.lost, { path });
  return was === is ? fill(EFFECTS.changed, { path }) : fill(EFFECTS.altered, { path, was: was!, is: is! });
}

/** A sample's text would mean nothing to the user, but a constant's name does. */
function labelOf(value: JavaValue, withClass: boolean): string {
  if (value.kind === 'enum') return value.constant;
  return withClass ? simpleName({ name: classOf(value) ?? 'null' }) : '';
}

export function fixOf(harm: Harm, store: Store, versions: Versions): string {
  if (harm.edit.kind === 'redisTypeChanged') return WAYS_OUT.otherKeys;
  if (store.securitySlot && harm.edit.kind === 'upgraded') return WAYS_OUT.securityUpgrade;
  const fresh =
    { cache: WAYS_OUT.newCache, session: WAYS_OUT.newNamespace, channel: '' }[store.kind as string] ??
    WAYS_OUT.newPrefix;
  const names = { ...namesOf(harm.edit), uid: oldUidOf(harm, versions) ?? '', annotation: keepingName(harm) ?? '' };
  return sentences(...waysOut(harm, names.uid).map((text) => fill<string>(text, names)), fresh);
}

function waysOut(harm: Harm, uid: string): string[] {
  const { edit, backward, forward, slot } = harm;
  const isJackson = !!slot?.json?.library.startsWith('jackson');
  if ((backward ?? forward)!.fault === 'uid-mismatch' && edit.className && edit.kind !== 'upgraded') {
    const isEnough = !['fieldRenamed', 'fieldRetyped'].includes(edit.kind);
    if (isEnough) return [uid ? WAYS_OUT.pinKnownUid : WAYS_OUT.pinUid];
  }
  if (edit.kind.startsWith('constant') && slot?.format === 'kryo' && edit.kind !== 'constantAdded') {
    return [WAYS_OUT.keepPositions];
  }
  switch (edit.kind) {
    case 'fieldRenamed':
      return keepingName(harm) ? [WAYS_OUT.keepName, ...(isJackson ? [WAYS_OUT.alias] : [])] : [WAYS_OUT.keepField];
    case 'fieldRetyped':
      return [slot?.format === 'kryo' ? WAYS_OUT.undo : WAYS_OUT.newField];
    case 'fieldRemoved':
      return [isJackson && backward ? WAYS_OUT.ignoreRemoved : WAYS_OUT.undo];
    case 'fieldAdded':
    case 'methodAdded':
      return [isJackson && !backward ? WAYS_OUT.ignoreFirst : WAYS_OUT.undo];
    case 'constantAdded':
    case 'constantInserted':
      return [backward ? WAYS_OUT.keepPositions : WAYS_OUT.constantFirst];
    case 'constantRemoved':
    case 'constantRenamed':
      return [WAYS_OUT.keepConstant];
    case 'classAdded':
      return [WAYS_OUT.classFirst];
    case 'classMoved':
    case 'classGone':
      return [WAYS_OUT.keepClass];
    case 'upgraded':
    case 'serializerChanged':
    case 'settingsChanged':
    case 'typeChanged':
      return [WAYS_OUT.readBoth];
    default:
      return [WAYS_OUT.undo];
  }
}

/** The annotation that stores a renamed field under its old name. */
function keepingName({ edit: { was }, slot }: Harm): string | undefined {
  if (slot?.json?.library === 'fastjson') return `@JSONField(name = "${was}")`;
  return slot?.json?.library.startsWith('jackson') ? `@JsonProperty("${was}")` : undefined;
}

export function oldUidOf({ edit: { className, location } }: Harm, { before }: Versions): string | undefined {
  const old = className && classesSeenFrom(location.file, before).find(className);
  return old ? (old.serialVersionUID?.value ?? old.computedUid) : undefined;
}
