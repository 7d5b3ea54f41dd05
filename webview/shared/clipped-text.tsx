import type { VNode } from 'preact';

/** One line that ends in an ellipsis if it does not fit, with all of it in a tooltip. */
export function ClippedText({ text, class: names = '' }: { text: string; class?: string }): VNode {
  return (
    <span class={`clipped ${names}`} title={text}>
      {text}
    </span>
  );
}

export function hasClippedText(element: Element | null): boolean {
  return [...(element?.querySelectorAll('.clipped') ?? [])].some((text) => text.scrollWidth > text.clientWidth);
}
