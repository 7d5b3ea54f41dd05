import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNREADABLE_PROPERTY = {
  id: 'unreadable-property',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('A property cannot be read back'),
  summary: t('A property is written but cannot be read back, for example because its getter has no field.'),
  fix: t('Put @JsonIgnore on the getter, or give the property a field or a setter.'),
  messages: {
    noSetter: {
      text: t(
        'The stored JSON has the property "{property}", which has a getter and no setter. With class hints on, Jackson cannot fill it through the getter.',
      ),
      fix: t(
        'If the getter only computes its result, put @JsonIgnore on it and delete the stored values. If it holds data, add a setter.',
      ),
    },
    conflict: {
      text: t(
        'Jackson finds two accessors for the property "{property}", such as isX() and getX(), and cannot choose.',
      ),
      fix: t('Remove one of them, or put @JsonIgnore on the one that is not needed and @JsonProperty on the other.'),
    },
  },
  page: {
    signs: ["`Problem deserializing 'setterless' property`"],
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
