import { markdownText } from '../../wording/markdown';

/** How to write a hover or a page. Each function takes plain text, which may come from the source. */
export interface Markup {
  text(text: string): string;
  strong(text: string): string;
  code(text: string): string;
  link(text: string, uri: string | undefined): string;
}

export const PLAIN_TEXT: Markup = {
  text: (text) => text,
  strong: (text) => text,
  code: (text) => text,
  link: (text) => text,
};

export const MARKDOWN: Markup = {
  text: markdownText,
  strong: (text) => `**${markdownText(text)}**`,
  code: (text) => (/[`\p{Cc}]/u.test(text) ? markdownText(text) : `\`${text}\``),
  link: (text, uri) => (uri === undefined ? markdownText(text) : `[${markdownText(text)}](${uri})`),
};
