import type { Fault } from './fault';

export const MAP_KEY = {
  id: 'map-key',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'JSON stores the keys of a map as text, and the reader cannot turn that text back into the same keys.',
  fix: 'Use String keys, or store a list of entries.',
  page: {
    text: [
      "A class hint does not say which type a map's keys had. So the `Long` keys of a top-level map come back as strings, and `get(1L)` returns null. If a field declares a class of your own as the key, Jackson has no way to read it, and throws.",
    ],
    example: `
        record Product(String code) {}

      - class Cart { public Map<Product, Integer> counts = new HashMap<>(); }
      + class Cart { public Map<String, Integer> counts = new HashMap<>(); }

        jsonTemplate.opsForValue().set("cart:1", new Cart());
        Cart cart = (Cart) jsonTemplate.opsForValue().get("cart:1");`,
  },
} as const satisfies Fault;
