import { t } from '../language/messages';
import type { Fault } from './fault';

export const KEY_VALUE_DIFFER = {
  id: 'key-value-differ',
  severity: 'warning',
  foundIn: ['code'],
  title: t('Keys and values use different formats'),
  summary: t('Keys and values use different formats. This is a warning if one of the two serializers was forgotten.'),
  fix: t('Set the value serializer explicitly.'),
  messages: {
    chosen: {
      text: t('Keys are {key} and values are {value}, as configured.'),
      fix: t('Nothing needs to change.'),
    },
    usual: {
      text: t("Keys are {key} and values are {value}, which is this library's usual set-up."),
      fix: t('Nothing needs to change.'),
    },
    unused: t('Keys are {key} and values are {value}. No call in the workspace uses the value serializer.'),
    forgotten: t(
      'Keys are {key} and values are {value}, because no value serializer is set. Values are stored as binary that only Java can read. Writing a value that is not Serializable throws an exception.',
    ),
  },
  page: {
    text: [
      'String keys with a value serializer of your choice are the recommended set-up, so that is only an `info`. The defaults of a cache or a Redisson client are an `info` too.',
      "It is a `warning` if a template has a key serializer and no value serializer. Values then use JDK serialization, whatever the template's type arguments say. Only Java can read them, and writing an object that is not `Serializable` throws.",
      'If the key serializer is the missing one, only [jdk-keys](#jdk-keys) is reported. A missing value serializer is only an `info` if no call uses it, if the template only holds sessions, or if it is an unused `RedisTemplate<?, ?>`.',
      'One quick fix sets every missing serializer, with JSON for values. The other sets JDK serialization explicitly, which changes no stored byte.',
    ],
    example: `
        RedisTemplate<String, Object> users = new RedisTemplate<>();
        users.setKeySerializer(RedisSerializer.string());
      + users.setValueSerializer(RedisSerializer.json());`,
  },
} as const satisfies Fault;
