import type { Fault } from './fault';

export const UNREADABLE_PROPERTY = {
  id: 'unreadable-property',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'A class writes a property that it cannot read, such as that of a getter with no field.',
  fix: 'Put @JsonIgnore on the getter, or give the property a field or a setter.',
  page: {
    text: [
      'Jackson writes a property for each public getter. If the property has no field, setter or constructor parameter, Jackson 2 throws "Unrecognized field" on each read. Jackson 3 ignores unknown properties by default.',
    ],
    example: `
        class Cart {
          public int items;
      -   public boolean isEmpty() { return items == 0; }
      +   @JsonIgnore public boolean isEmpty() { return items == 0; }
        }

        jsonTemplate.opsForValue().set("cart:1", new Cart());
        Cart cart = (Cart) jsonTemplate.opsForValue().get("cart:1");`,
  },
} as const satisfies Fault;
