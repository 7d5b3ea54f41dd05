// Where the classes of one file are stored.
import type { Project } from '../analyze/project/project';
import { locate } from '../analyze/syntax/locations';
import type { StoredClassPlaces } from '../model/changes';
import { groupBy } from '../util/lists';
import { flowsOf, reachOf } from './flows';
import { storesOf } from './stores';

export function storedClassesIn(file: string, project: Project): StoredClassPlaces[] {
  const stored = storesOf(project).flatMap((store) =>
    flowsOf(store).flatMap((flow) => {
      const { classes, doubt } = reachOf(flow, project);
      const place = { key: store.label ?? store.key, site: flow.site, doubt };
      return [...classes.values()].flatMap(({ name, location, kind }) =>
        location?.file === file && kind !== 'interface' ? { name, location, ...place } : [],
      );
    }),
  );
  return [...groupBy(stored, ({ name }) => name).values()].map((same) => ({
    location: same[0]!.location,
    isPartlyChecked: same.some(({ doubt }) => doubt),
    places: [...groupBy(same, ({ key }) => key)].map(([key, [first]]) => ({ key, location: locate(first!.site) })),
  }));
}
