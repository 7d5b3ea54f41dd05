import { t } from '../../language/messages';
import { formatLabel, type Format } from '../../model/formats';
import type { ValueNode } from '../../model/value';
import type { Reading } from '../format-reader';
import { becomes, objectNode, textOf, walk } from '../nodes';
import type { Stop } from '../stop';
import { applyClassHints, HINTS_TO_STRIP } from './class-hints';

/** Jackson's binary formats hold what its JSON would, class hints included. */
export function hintedReading(format: Format, read: () => { value: ValueNode; stop?: Stop }): Reading {
  const { value: parsed, stop } = read();
  walk(parsed, stringKeysToNames);
  const { value, dialect, classes } = applyClassHints(parsed);
  const hinted = dialect !== undefined;
  const evidence = evidenceOf(formatLabel(format), !stop, hinted);
  return {
    format,
    evidence,
    value,
    stop,
    classes,
    hints: dialect && HINTS_TO_STRIP[dialect],
    raw: hinted ? () => read().value : undefined,
  };
}

/** Turns a map whose keys are all strings into an object, in place. */
export function stringKeysToNames(node: ValueNode): void {
  if (node.kind !== 'map') return;
  const keys = node.values.filter((_, index) => index % 2 === 0);
  if (!keys.every((key) => key.kind === 'string')) return;
  const values = node.values.filter((_, index) => index % 2 === 1);
  const names = keys.map((key) => textOf(key)!);
  becomes(node, objectNode(node.type, names, node.start, values));
}

function evidenceOf(format: string, isWhole: boolean, hasHints: boolean): string {
  if (!hasHints) {
    return isWhole ? t('It reads as {format} to its last byte.', { format }) : t('It reads as {format}.', { format });
  }
  return isWhole
    ? t("It reads as {format} to its last byte, with Jackson's class hints.", { format })
    : t("It reads as {format}, with Jackson's class hints.", { format });
}
