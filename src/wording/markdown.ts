/** Text that stays text in Markdown: no markup, HTML, link or line break. */
export function markdownText(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&!#$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/\p{Cc}|[\u2028\u2029]/gu, (control) => `\\\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
