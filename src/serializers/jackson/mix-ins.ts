// A mix-in makes Jackson 2 ask for the annotations of constructors, even if it was told to have no annotations.
import { simpleName } from '../../model/java-types';
import type { ClassView } from './class-view';
import type { Mapper } from './mapper';
import type { Trail } from './trail';
import { mixInWithoutAnnotations } from './write-causes';

/** To be called when Jackson would look at the constructors of the class. */
export function checkMixIn({ hasMixIn, type }: ClassView, mapper: Mapper, trail: Trail): void {
  if (!hasMixIn || mapper.isJackson3 || mapper.isOn('USE_ANNOTATIONS') || mapper.isBefore(2, 12)) return;
  trail.fail('NullPointerException', mixInWithoutAnnotations({ class: simpleName(type) }), { className: type.name });
}
