/** The names between braces in a sentence. Braces around anything but a word are text. */
export type Placeholder<Text extends string> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends '' | `${string}${' ' | '"' | '{'}${string}` ? never : Name) | Placeholder<Rest>
  : never;

export type Values<Text extends string> = Readonly<Record<Placeholder<Text>, string | number>>;

/** A message is a whole sentence with named placeholders, so that it can be translated. */
export function fill<Text extends string>(text: Text, values: Values<Text>): string {
  const given: Readonly<Record<string, string | number>> = values;
  return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(given, name) ? String(given[name]) : whole,
  );
}
