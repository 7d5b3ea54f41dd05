import { readFileSync } from 'node:fs';
import { application } from './project-files';

export const CART_SOURCE = 'app/src/main/java/com/example/Cart.java';
export const CART_CLASS = 'app/target/classes/com/example/Cart.class';

/** A stored class that declares no serialVersionUID. */
export const CART = `package com.example;

public class Cart implements java.io.Serializable {
  private final String owner;

  public Cart(String owner) {
    this.owner = owner;
  }

  @Override
  public String toString() {
    return owner;
  }
}
`;

export const CART_WITH_METHOD = CART.replace(
  '  @Override',
  '  public boolean isEmpty() {\n    return true;\n  }\n\n$&',
);

/** A Boot application, in the folder `app`, that reads carts with the JDK serializer. */
export function cartApplication(cart) {
  return { ...application('app', ['Cart cart = (Cart) redis.opsForValue().get("cart:" + id)']), [CART_SOURCE]: cart };
}

export const COMPILED_FIXTURE = 'test/fixtures/compiled.json';

/** What test/spring/compiled.test.ts has recorded from real Java, with `base64` fields as bytes. */
export function recordedClasses() {
  return JSON.parse(readFileSync(COMPILED_FIXTURE, 'utf8'), (_, value) =>
    value?.base64 ? { ...value, bytes: Buffer.from(value.base64, 'base64') } : value,
  );
}

/** The text after the edits of a fix. */
export function edited(text, edits) {
  const lines = text.split(/(?<=\n)/);
  const offsetOf = ({ line, character }) => lines.slice(0, line).join('').length + character;
  return edits
    .map(({ range, newText }) => ({ start: offsetOf(range.start), end: offsetOf(range.end), newText }))
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end), text);
}
