/** A code lens's title after a codicon. VS Code drops an ordinary space there. */
export function withIcon(icon: string, title: string): string {
  return `$(${icon})\u00a0${title}`;
}
