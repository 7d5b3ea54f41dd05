import type { Slot, SlotName } from '../../model/definitions';
import type { SourceLocation } from '../../model/source';
import { valueSlotName, type Use } from '../../model/uses';
import { castingFrame, isBeanProxy } from './involvement';
import type { Origin } from './symptom';
import { classOf, type Frame } from './trace';

/** An indexed use that a frame of the trace points to. */
export interface FailingCall {
  use: Use;
  slotName: SlotName;
  slot?: Slot;
  /** False where the frame is only near the use, or gives no line. */
  exact: boolean;
}

/** A cast can follow its read by some lines, and the source can have changed since the trace was logged. */
const MAX_DISTANCE = 4;
const CONVERTS_KEY = /\.(?:rawKeys?|serializeCacheKey|convertKey|keyBytes)$/;
const CONVERTS_HASH_KEY = /\.(?:raw|deserialize)HashKeys?$/;
const INTERCEPTS_CACHE = /^org\.springframework\.cache\.interceptor\./;

/** The slot that the frames show to be at work, where it is not the one for values. */
export function keySlotIn(frames: readonly Frame[]): SlotName | undefined {
  if (frames.some(({ method }) => CONVERTS_HASH_KEY.test(method))) return 'hashKey';
  return frames.some(({ method }) => CONVERTS_KEY.test(method)) ? 'key' : undefined;
}

/** Finds the workspace's uses of Redis from the frames of a trace. */
export class CallSites {
  private readonly byFileName = new Map<string, { use: Use; location: SourceLocation }[]>();

  constructor(uses: readonly Use[]) {
    for (const use of uses) {
      for (const location of use.via ? [use.location, use.via] : [use.location]) {
        const name = stem(location.file);
        const sites = this.byFileName.get(name) ?? [];
        sites.push({ use, location });
        this.byFileName.set(name, sites);
      }
    }
  }

  callsIn(frames: readonly Frame[], origin: Origin): FailingCall[] {
    const keySlot = keySlotIn(frames);
    const cached = origin === 'caller' || frames.some(({ method }) => INTERCEPTS_CACHE.test(method));
    const candidates = origin === 'caller' ? [castingFrame(frames) ?? []].flat() : frames;
    const matches = candidates.map((frame) => this.usesAt(frame, cached)).filter((found) => found.length > 0);
    const [nearest = [], ...outer] = matches;
    // A wrapper's line matches every use that goes through it. The frames further out tell which one this is.
    const confirmed = nearest.filter(({ use }) => outer.flat().some((other) => other.use === use));
    return (confirmed.length > 0 ? confirmed : nearest)
      .filter(({ use }) => origin !== 'caller' || use.access.startsWith('read'))
      .map(({ use, exact }) => {
        const slotName = keySlot ?? valueSlotName(use);
        return { use, exact, slotName, slot: use.slots[slotName] };
      });
  }

  private usesAt(frame: Frame, cached: boolean): Pick<FailingCall, 'use' | 'exact'>[] {
    const { package: packageName, name } = classOf(frame);
    const sites = (this.byFileName.get(frame.file ? stem(frame.file) : name) ?? []).filter(({ location }) =>
      isInPackage(location.file, packageName),
    );
    if (isBeanProxy(frame)) {
      const caches = sites.filter(({ use }) => cached && use.structure === 'cache');
      return caches.map(({ use }) => ({ use, exact: caches.length === 1 }));
    }
    if (frame.line === undefined) return [];
    const line = frame.line - 1;
    const measured = sites
      .filter(({ use }) => !use.operation.startsWith('@'))
      .map(({ use, location: { range } }) => ({
        use,
        distance: Math.max(0, range.start.line - line, line - range.end.line),
      }));
    const least = measured.reduce((sofar, { distance }) => Math.min(sofar, distance), MAX_DISTANCE);
    return measured.filter(({ distance }) => distance === least).map(({ use }) => ({ use, exact: least === 0 }));
  }
}

function stem(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1, path.lastIndexOf('.'));
}

function isInPackage(file: string, packageName: string): boolean {
  const folder = file.split(/[\\/]/).slice(0, -1).join('.');
  if (folder.endsWith(`.${packageName}`)) return true;
  // Kotlin leaves a project's common root package out of its folders.
  const [, underRoot] = /\.kotlin(\..*|)$/.exec(folder) ?? [];
  return underRoot !== undefined && packageName.endsWith(underRoot);
}
