// The faults that the class of a value shows, whatever the value holds.
import { has, isConcrete, type ClassDescription, type ClassLookup } from '../../model/class-description';
import { afterLastDot, simpleName } from '../../model/java-types';
import { containerOf } from '../jdk-types';
import type { Cause, Place } from '../outcome';
import * as causes from './causes';
import type { Handling } from './handling';
import { numberOf, type Setup } from './setup';

export interface Fault extends Cause, Place {
  exception?: string;
  /** The read succeeds, and the code that uses the result throws. */
  isLate?: boolean;
}

const KRYO_EXCEPTION = 'KryoException';
const CLOSES_MODULES = 16;
/** These have no constructor that Kryo can call. */
const UNMAKEABLE = /^java\.util\.(?:.*\$.*|EnumMap)$/;
/** These throw if `add` or `put` is called, whatever their state. */
const READ_ONLY = /\$(?:Unmodifiable.*|(?:List|Set|Map)(?:N|1|12)|(?:Linked)?(?:KeySet|Values))$/;
/** These work even if no constructor has run. */
const WORKS_UNCONSTRUCTED =
  /^java\.util\.(?:LinkedList|(?:Linked|concurrent\.Concurrent)?HashMap)$|^kotlin\.|fastjson2\.JSONObject$/;
const MADE_DIRECTLY_FROM_5 = /^java\.util\.(?:ArrayList|HashSet)$/;

/** What fails as soon as Kryo looks for the class's serializer, for a write as for a read. */
export function lookupFault(name: string, { by }: Handling, setup: Setup): Fault | undefined {
  const names = { class: name.startsWith('java.') ? afterLastDot(name) : simpleName({ name }) };
  if (setup.registrationRequired && numberOf(name, setup) === undefined) {
    const why = setup.isInCodec ? causes.notListed : causes.unregistered;
    return { ...why(names), exception: 'IllegalArgumentException', className: name };
  }
  if (by === 'closed' && closesModules(setup)) {
    return { ...causes.closedClass(names), exception: 'InaccessibleObjectException', className: name };
  }
  if (by !== 'record' || setup.major === 5) return undefined;
  return { ...causes.recordInKryo4(names), exception: 'UnsupportedOperationException', className: name };
}

function closesModules({ javaVersion = 0 }: Setup): boolean {
  return javaVersion >= CLOSES_MODULES;
}

/** What fails when a read makes an object of the class. */
export function creationFault(
  name: string,
  handling: Handling,
  setup: Setup,
  classes: ClassLookup,
  isEmpty = false,
): Fault | undefined {
  if (handling.by === 'adding') return containerFault(name, setup, isEmpty);
  return handling.by === 'fields' ? objectFault(handling.described, setup, classes) : undefined;
}

function containerFault(className: string, { creation, major }: Setup, isEmpty: boolean): Fault | undefined {
  const family =
    containerOf(className)?.family ?? (className.endsWith('Map') ? 'map' : className.endsWith('Set') ? 'set' : 'list');
  const names = {
    class: afterLastDot(className),
    copy: family === 'map' ? 'HashMap' : family === 'set' ? 'HashSet' : 'ArrayList',
  };
  if (UNMAKEABLE.test(className)) {
    const fault = { ...causes.unfillable(names), className };
    if (creation === 'constructor') return { ...fault, exception: KRYO_EXCEPTION };
    if (isEmpty) return { ...fault, exception: 'NullPointerException', isLate: true };
    return { ...fault, exception: READ_ONLY.test(className) ? 'UnsupportedOperationException' : undefined };
  }
  if (creation !== 'objenesis' || WORKS_UNCONSTRUCTED.test(className)) return undefined;
  if (major === 5 && MADE_DIRECTLY_FROM_5.test(className)) return undefined;
  return { ...causes.unconstructed(names), className, exception: 'NullPointerException', isLate: isEmpty };
}

function objectFault(described: ClassDescription, setup: Setup, classes: ClassLookup): Fault | undefined {
  const { name: className, constructors, isInner, mayBeRewritten } = described;
  const names = { class: simpleName(described) };
  if (!isConcrete(described)) return { ...causes.nowAbstract(names), className };
  if (setup.creation === 'objenesis' || mayBeRewritten) return undefined;
  const plain = isInner ? undefined : constructors.find(({ parameters }) => parameters.length === 0);
  if (!plain && setup.creation === 'constructor') {
    return { ...(isInner ? causes.innerClass : causes.noConstructor)(names), className, exception: KRYO_EXCEPTION };
  }
  // Before Java 16, plain Kryo gets round that with a class that it generates.
  const isRefused =
    plain && has(plain, 'public') && isHidden(described, classes) && (setup.codec ?? closesModules(setup));
  return isRefused ? { ...causes.hiddenClass(names), className } : undefined;
}

/** The JVM takes a protected nested class for a public one, and a member of an interface is public without the word. */
function isHidden(described: ClassDescription, classes: ClassLookup): boolean {
  if (has(described, 'public') || has(described, 'protected') || described.kind !== 'class') return false;
  const nesting = described.name.lastIndexOf('$');
  return nesting < 0 || classes.find(described.name.slice(0, nesting))?.kind !== 'interface';
}
