// Clients such as Jedis have no serializers to configure, so the code that sends the commands gets the lens.
import { basename, extname } from 'node:path';
import type { Call } from '../evaluate/model';
import type { Place } from '../evaluate/records';
import type { Scope } from '../evaluate/scope';
import { isAnonymous } from '../project/classes';
import { FILE_CLASS } from '../syntax/ir';
import { writtenIn } from './wrappers';

export type PlaceName = Omit<Place, 'command'>;

/** The named class whose code is running. */
export function placeOfClass(kind: string, type: string, { frame }: Scope): PlaceName {
  let { owner } = frame;
  while (owner.outer && (isAnonymous(owner) || owner.declaration.modifiers.includes('companion'))) owner = owner.outer;
  const { unit, declaration } = owner;
  const isFile = declaration.name === FILE_CLASS;
  return {
    id: `${unit.file}#${owner.name} ${kind}`,
    name: isFile ? basename(unit.file, extname(unit.file)) : declaration.name,
    kind,
    type,
    site: { unit, span: (isFile && declaration.methods[0]) || declaration },
  };
}

/** One call in the running method. It is known by its text, whatever lines are added around it. */
export function placeOfCall(kind: string, type: string, { site, nameSite, scope }: Call): PlaceName {
  const { id, method, root } = writtenIn(scope.frame);
  const text = site.unit.text.slice(nameSite.span.start, site.span.end).replace(/\s/g, '');
  return { id: `${id} ${kind} ${text}`, name: method?.name ?? root.name, kind, type, site: nameSite };
}

export function notePlace(place: PlaceName, command: Place['command'], { frame }: Scope): void {
  frame.root.places.push({ ...place, command });
}
