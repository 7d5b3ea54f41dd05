import type { SourceLocation } from '../../model/source';
import { isInJar } from '../project/binaries';
import type { Project } from '../project/project';
import { annotationOf } from '../syntax/ir';
import { locate, type Site } from '../syntax/locations';
import type { Application } from './applications';
import { MARKERS, type Marker } from './declarations';

/** The annotation that switches a feature on. */
export function markerSite({ markers }: Application, kind: Marker['kind'], { classes }: Project): Site | undefined {
  const owner = classes.of(markers.find((marker) => marker.kind === kind)?.owner);
  const annotation = owner && annotationOf(owner.declaration, ...MARKERS[kind]);
  return annotation && { unit: owner.unit, span: annotation };
}

/** Undefined in a jar, which has no place for a lens. */
export function markerLocation(
  application: Application,
  kind: Marker['kind'],
  project: Project,
): SourceLocation | undefined {
  const site = markerSite(application, kind, project);
  return site && !isInJar(site.unit.file) ? locate(site) : undefined;
}
