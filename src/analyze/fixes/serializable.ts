import type { Fix } from '../../model/source';
import type { ProjectClass } from '../project/classes';
import { insertion } from './edits';
import { Imports } from './imports';

/** A class below a superclass is left alone: that superclass's fields would silently be dropped. */
export function implementFix({ declaration, unit }: ProjectClass): Fix | undefined {
  // The header of a Kotlin class ends before a last `by` delegate, which must stay with its interface.
  if (declaration.superclass || unit.text.startsWith(' by ', declaration.headerEnd)) return undefined;
  const imports = new Imports(unit);
  const name = imports.name('java.io.Serializable');
  const keyword = declaration.interfaces.length > 0 ? ',' : unit.language === 'java' ? ' implements' : ' :';
  const edits = [insertion(unit, declaration.headerEnd, `${keyword} ${name}`), ...imports.edits()];
  return { title: `Make ${declaration.name} Serializable`, edits };
}
