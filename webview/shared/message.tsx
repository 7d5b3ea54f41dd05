import type { ComponentChildren, VNode } from 'preact';
import type { Placeholder } from '../../src/language/messages';

interface Props<Text extends string> {
  /** From `t`, with its placeholders unfilled. */
  text: Text;
  values: Readonly<Record<Placeholder<Text>, ComponentChildren>>;
}

/** A message with links or code inside, which each language puts in its own order. */
export function Message<Text extends string>({ text, values }: Props<Text>): VNode {
  return <>{text.split(/\{(\w+)\}/).map((part, index) => (index % 2 ? values[part as Placeholder<Text>] : part))}</>;
}
