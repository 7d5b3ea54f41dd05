// The codec that a Config names in YAML or JSON.
import { basename } from 'node:path';
import { t } from '../../../language/messages';
import { evaluate } from '../../evaluate/evaluate';
import type { Call } from '../../evaluate/model';
import { instantiate } from '../../evaluate/objects';
import { literalOf, type Value } from '../../evaluate/values';
import { ingredientsOf } from '../../library/arguments';
import { someNode } from '../../syntax/walk';
import { RedissonModel, unknownClient } from './client';

const CLASS_NAME = String.raw`((?:[a-z]\w*\.)+[A-Z][\w$]*)`;
/** `codec: !<a.B> {}`, or `class` under `codec`, in either language. */
const CODEC = new RegExp(String.raw`^[ \t{,]*"?codec"?\s*:[\s{]*(?:!<|"?class"?\s*:\s*["']?)${CLASS_NAME}`, 'm');
const CONFIG_FILE = /\.(?:ya?ml|json)$/;

/** `location` is a class-path resource, or else the text itself. */
export function clientConfiguredBy(location: string, call: Call): RedissonModel {
  const { scope, site } = call;
  const { project } = scope.machine;
  const isFile = !location.includes('\n') && !location.includes('{');
  const text = isFile ? project.resource(location.replace(/^file:/, ''), site.unit.file) : location;
  const source = isFile ? basename(location.replace(/^\w+:/, '')) : t('the settings');
  if (text === undefined) {
    return unknownClient(
      scope,
      t('The Config is read from {location}, which was not found in the workspace.', { location }),
    );
  }
  const code = text.replace(/^\s*#.*/gm, '');
  const name = CODEC.exec(code)?.[1];
  if (!name) {
    const namesCodec = /\bcodec"?\s*:/.test(code);
    return namesCodec
      ? unknownClient(scope, t('The codec in {source} cannot be followed.', { source }))
      : new RedissonModel(scope);
  }
  const codec = instantiate(project.classes.qualified(name, site.unit.file), { ...call, args: [], argSites: [] });
  return new RedissonModel(scope, {
    serializer: codec,
    origin: 'explicit',
    reason: t('Set by codec in {source}.', { source }),
  });
}

/** The file that `fromYAML` is given has mostly gone through a stream, so its name is looked for in the method. */
export function clientReadBy(call: Call): RedissonModel {
  const { args, scope } = call;
  const names = new Set<string>();
  const consider = (value: Value | undefined): void => {
    const text = literalOf(value?.kind === 'unknown' ? value.usually : value);
    if (text && (CONFIG_FILE.test(text) || text.includes('\n'))) names.add(text);
    ingredientsOf(value)?.forEach(consider);
  };
  consider(args[0]);
  someNode(scope.frame.method?.body, (node) => {
    if (node.kind === 'literal' || (node.kind === 'name' && !/[a-z]/.test(node.name))) consider(evaluate(node, scope));
    return false;
  });
  const [name, other] = names;
  return name && !other
    ? clientConfiguredBy(name, call)
    : unknownClient(scope, t('The Config is read from YAML or JSON, and the code does not show which file that is.'));
}
