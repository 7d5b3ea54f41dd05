// An area is one remote cache of the settings, such as jetcache.remote.default.
import { t } from '../../../language/messages';
import type { Slot } from '../../../model/definitions';
import type { Scope } from '../../evaluate/scope';
import { presetSlot, slotOf, unknownAssignment, type Assignment } from '../../library/slots';
import { hasLibrary } from '../../project/modules';
import { encodingOfPolicy } from './encoders';

export const KEY_SLOT = presetSlot(
  'string',
  t("JetCache puts the cache's name before each key. If a key is not a String, JetCache turns it into text."),
);

export interface Area {
  /** The text before the name of each cache. */
  prefix: string;
  value: Slot;
}

function settingsOf(name: string, { machine: { project, container } }: Scope): string[] {
  const directories = container.modules.flatMap(({ reaches }) => reaches);
  return [
    ...new Set(project.setting(directories, `jetcache.${name}`).map((text) => project.withSettings(text, directories))),
  ];
}

/** Undefined if the area is not in Redis. `policy` is the cache's own encoder, if it has one. */
export function areaNamed(area: string, policy: Assignment | undefined, scope: Scope): Area | undefined {
  const setting = (name: string): string[] => settingsOf(`remote.${area}.${name}`, scope);
  const types = setting('type');
  const hasClient = scope.machine.container.modules.some(
    (module) => hasLibrary(module, /^jetcache.*redis/) || module.libraries.length === 0,
  );
  if (types.length > 0 ? !types.some((type) => /redis|\*/.test(type)) : !hasClient) return undefined;
  const path = `jetcache.remote.${area}`;
  const chosen = setting('valueEncoder').map((text): Assignment => ({
    serializer: encodingOfPolicy(text, scope),
    origin: 'explicit',
    reason: t('Set by {path}.valueEncoder.', { path }),
  }));
  const usual: Assignment =
    types.length > 0
      ? {
          serializer: encodingOfPolicy('java', scope),
          origin: 'default',
          reason: t('{path} has no valueEncoder, so JetCache uses JDK serialization.', { path }),
        }
      : unknownAssignment(
          t('The settings in the workspace have no {path}, so its valueEncoder is not known.', { path }),
        );
  const [prefix = types.length > 0 ? '' : '*', other] = setting('keyPrefix');
  return {
    prefix: other ? '*' : prefix,
    value: slotOf(policy ? [policy] : chosen.length > 0 ? chosen : [usual], scope),
  };
}

/** The text that an annotation's cache has between the area's prefix and its name. */
export function areaInName(area: string, scope: Scope): string {
  const [isOn = 'true'] = settingsOf('areaInCacheName', scope);
  return isOn === 'true' ? `${area}_` : isOn === 'false' ? '' : '*';
}
