import { t } from '../language/messages';
import type { Fault } from './fault';

export const INEFFECTIVE_SETTING = {
  id: 'ineffective-setting',
  severity: 'warning',
  foundIn: ['code'],
  title: t('A setting does not take effect'),
  summary: t(
    'A setting has no effect: it comes too late, its result is discarded, its name is wrong, or nothing reads it.',
  ),
  fix: t('Correct the setting so that it takes effect, or remove it.'),
  messages: {
    lateDefault: {
      text: t(
        'setDefaultSerializer() changes nothing here, because afterPropertiesSet() has already set all four serializers. They stay JDK unless their own setters are called.',
      ),
      fix: t('Call afterPropertiesSet() after setDefaultSerializer().'),
    },
    presetDefault: {
      text: t(
        "setDefaultSerializer() changes nothing here, because StringRedisTemplate's constructor has already set all four serializers. They stay String unless their own setters are called.",
      ),
      fix: t('Call the setter of each serializer that you want to change, such as setValueSerializer().'),
    },
    discarded: {
      text: t(
        '{method}() returns a new RedisCacheConfiguration and does not change the old one. The result is discarded, so this setting is lost.',
      ),
      fix: t('Assign the result of {method}(), and use that configuration.'),
    },
    unknownProperty: {
      text: t(
        'A template has no property {property}, so the context fails to start with NotWritablePropertyException. The closest property name is {meant}.',
      ),
      fix: t('Rename the property to {meant}.'),
    },
    textForReference: {
      text: t(
        '{property} is given text, not a reference to a bean, so the context fails to start with ConversionNotSupportedException.',
      ),
      fix: t("Use ref in place of value. With the p: namespace, add -ref to the attribute's name."),
    },
    sessionSerializer: {
      text: t(
        'Nothing uses {bean}. Spring Session looks only for a bean named {wanted}, so sessions are stored with JDK serialization.',
      ),
      fix: t('Name the bean {wanted}, or remove it.'),
    },
    replacedBean: {
      text: t('Spring replaces this bean with the {bean} of {owner}, so its settings are lost.'),
      fix: t('Remove this bean, or give it another name.'),
    },
    cacheSettings: {
      text: t(
        "Nothing uses {bean}, so its settings are lost. Only Spring Boot's cache manager reads it, and the bean {manager} replaces that manager.",
      ),
      fix: t('Apply these settings in {manager}, or remove {bean}.'),
    },
  },
  page: {
    text: [
      '| Setting | What happens | Quick fix |',
      '| --- | --- | --- |',
      '| `setDefaultSerializer` after `afterPropertiesSet()` | The unset serializers are already JDK | Moves `afterPropertiesSet()` down |',
      '| `setDefaultSerializer` on a `StringRedisTemplate` | All four serializers stay String | |',
      '| `config.entryTtl(…);` on a `RedisCacheConfiguration`, result unused | The configuration is immutable, so the change is lost | Assigns the result |',
      '| An XML property that a template does not have | The context fails to start with `NotWritablePropertyException` | Renames it |',
      '| `p:valueSerializer="json"` without `-ref` | The context fails to start with `ConversionNotSupportedException` | Makes it a reference |',
      '| A session serializer not named `springSessionDefaultRedisSerializer` | Sessions stay JDK | Names the bean |',
      "| A cache configuration or customizer bean beside your own `CacheManager` | Only Spring Boot's manager reads them, so their settings are lost | |",
      '| A bean that is overridden by another bean with the same name | It is never built. This is an `info`, and the bean gets no other finding | |',
      'A bean is reported as unused only if no code asks for it. An unused cache configuration is an `info` if the cache manager writes the same format anyway.',
      'A late, discarded or misspelled setting may leave a serializer at the JDK default. That serializer gets no second finding.',
    ],
    example: `
        RedisCacheConfiguration config = RedisCacheConfiguration.defaultCacheConfig();
      - config.entryTtl(Duration.ofMinutes(10));
      + config = config.entryTtl(Duration.ofMinutes(10));`,
  },
} as const satisfies Fault;
