/** The files whose changes can change an analysis. */
export const WATCHED_FILES =
  '**/{*.java,*.kt,*.xml,*.gradle,*.kts,*.toml,*.properties,*.yml,*.yaml,*.lua,*.factories,*.imports,lombok.config,.gitignore}';
