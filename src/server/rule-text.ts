// A rule's documentation, for readers who do not have the manual at hand.
import type { Fault, Page } from '../faults/fault';
import { t } from '../language/messages';
import { markdownText } from '../wording/markdown';

export function ruleMarkdown({ summary, page, fix }: Fault): string {
  return [markdownText(summary), pageText(page), `**${t('Fix:')}** ${markdownText(fix)}`].join('\n\n');
}

/** With a heading and the example. */
export function rulePage(fault: Fault): string {
  const { example } = fault.page;
  const indent = /^( *)[+-] /m.exec(example)?.[1]?.length ?? 0;
  const diff = example.split('\n').map((line) => line.slice(indent));
  const code = `\`\`\`diff\n${diff.join('\n').replace(/^\n+|\s+$/g, '')}\n\`\`\``;
  return [`# ${fault.id}`, ruleMarkdown(fault), code].join('\n\n');
}

/** Links into the manual would lead nowhere, so only their words stay. */
function pageText({ text }: Page): string {
  const lines = text.map((line, index) =>
    /^[|-] /.test(line) && line[0] === text[index - 1]?.[0] ? line : `\n${line}`,
  );
  return lines
    .join('\n')
    .trim()
    .replace(/\[([^\]]+)\]\((?!http)[^)]*\)/g, '$1');
}
