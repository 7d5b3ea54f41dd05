export const BOOT_READINGS = 'test/fixtures/boot-configuration.json';

const properties = (...lines) => ({
  'application.properties': lines.map((line) => `spring.data.redis.${line}`).join('\n'),
});
const redisYaml = (...lines) =>
  ['spring:', '  data:', '    redis:', ...lines.map((line) => `      ${line}`)].join('\n');
const onProfile = (expression, line) => `spring.config.activate.on-profile: ${expression}\nspring.data.redis.${line}`;

const NAMED_VALUES = 'env=dev\nr.dev=found\nb=bee\nescaped=x\\\\${b}';
const PLACEHOLDERS = [
  ...['${r.${env}}', '${r.${none:dev}}', '${r.${b}:other}', '${none:${r.${env}}}', '${none:a:b}'],
  ...['a\\\\${b}', 'a\\\\${b}${b}', '\\\\${a${b}}', '${escaped}', 'a\\${b}', 'a\\\\b', 'a${b', '$${b}'],
];
const YAML_VALUES = [
  ...['012345', '"012345"', '!!str 012345', '089', '00', '+12', '-0x1F', '0b101', '0o17', '1_000', '1:30', '1:60'],
  ...['123456789012345678901234567890', '1.50', '1.', '.5', '1e3', '12e34', '1E-4', '12345678.9', '1e999', '1.2.3'],
  ...['yes', 'Off', 'TRUE', 'y', 'tRue', 'null', '2024-01-01'],
];

/** Applications whose files real Spring Boot has read, under each of `profiles` and `platforms`. An empty one is the files' own choice. */
export const BOOT_CASES = {
  plain: {
    files: properties('host=redis.example', 'port: 6380', 'database 2', 'username=app', 'password=p#w \\u00e9'),
  },
  'only a password': { files: properties('password=pw') },
  'url over the rest': {
    files: properties('host=no.example', 'password=no', 'database=1', 'url=rediss://u:p%40@redis.example:6390/4'),
  },
  'url with a lone password': { files: properties('username=no', 'url=redis://pw@redis.example:6379?timeout=1s') },
  sentinel: {
    files: properties(
      'sentinel.master=shop',
      'sentinel.nodes=a.example:1, b.example:2',
      'sentinel.username=s',
      'sentinel.password=sp',
      'password=dp',
      'database=3',
      'cluster.nodes=c.example:3',
    ),
  },
  'indexed list': {
    files: properties('cluster.nodes[1]=b.example:2', 'cluster.nodes[0]=a.example:1', 'database=3', 'ssl.enabled=true'),
  },
  'yaml list': {
    files: {
      'application.yaml': redisYaml('password:', 'cluster:', '  nodes:', '    - a.example:1', '    - b.example:2'),
    },
  },
  'relaxed spellings': {
    files: {
      'application.yml':
        'Spring.Data:\n  REDIS:\n    Host: redis.example\n    user-name: a\n    pass_word: "007"\n    dataBase: 5',
    },
  },
  placeholders: {
    files: {
      'application.yml': `${redisYaml('host: ${REDIS_HOST:${app.cache-host}}', 'port: ${REDIS_PORT:63${app.end}}', 'password: ${REDIS_PASSWORD:a:{b}}', 'username: ${NOBODY:}')}\napp: {cacheHost: redis.example, end: 81}`,
    },
  },
  'anchors and merges': {
    files: {
      'application.yml': `base: &base {host: redis.example, port: 1}\n${redisYaml('<<: *base', 'port: 2', 'password: p@ss@word')}`,
    },
  },
  'profile files': {
    profiles: ['', 'dev', 'prod'],
    files: {
      'application.yml': `${redisYaml('host: base.example', 'database: 1', 'password: base')}\n  profiles.active: dev,local`,
      'application-dev.yml': redisYaml('host: dev.example', 'port: 1'),
      'application-local.properties': 'spring.data.redis.port=2',
      'application-prod.yml': redisYaml('host: prod.example', 'password: ~'),
    },
  },
  'many documents': {
    profiles: ['', 'dev', 'eu', 'prod'],
    files: {
      'application.yml': [
        redisYaml('host: base.example'),
        onProfile('dev | eu', 'port: 1'),
        onProfile('"!prod & !dev"', 'database: 7'),
        onProfile('[prod, eu]', 'host: far.example'),
        onProfile('default', 'password: none-chosen'),
      ].join('\n---\n'),
    },
  },
  'many documents in properties': {
    profiles: ['', 'dev'],
    files: {
      'application.properties':
        'spring.data.redis.host=a.example\r\n#---\r\nspring.config.activate.on-profile=dev\r\nspring.data.redis.host=b.\\\r\n  example\r\n',
    },
  },
  'groups and includes': {
    profiles: ['live'],
    files: {
      'application.yml': 'spring.profiles: {include: common, group: {live: "cache,db"}}',
      'application-common.yml': redisYaml('host: common.example', 'port: 1'),
      'application-cache.yml': redisYaml('host: cache.example'),
    },
  },
  'cloud platforms': {
    platforms: ['', 'kubernetes', 'cloud_foundry'],
    files: {
      'application.yml': [
        redisYaml('host: localhost'),
        'spring.config.activate.on-cloud-platform: kubernetes\nspring.data.redis.host: redis.example',
        'spring.config.activate.on-cloud-platform: cloud_foundry\nspring.data.redis.port: 1',
        'spring.config.activate.on-cloud-platform: none\nspring.data.redis.database: 2',
      ].join('\n---\n'),
    },
  },
  'UTF-8 in properties': { files: properties('password=pä密à') },
  'UTF-8 in YAML': { files: { 'application.yml': redisYaml('password: pä密à') } },
  'merges in order': {
    files: {
      'application.yml': `a: &a {port: 1}\nb: &b {port: 2, database: 2, host: b.example}\n${redisYaml('host: own.example', '<<: [*a, *b]')}`,
    },
  },
  ...Object.fromEntries(
    PLACEHOLDERS.map((text) => [
      `placeholder ${text}`,
      { files: { 'application.properties': `${NAMED_VALUES}\nspring.data.redis.password=${text}` } },
    ]),
  ),
  ...Object.fromEntries(
    YAML_VALUES.map((text) => [`YAML ${text}`, { files: { 'application.yml': redisYaml(`password: ${text}`) } }]),
  ),
  precedence: {
    files: {
      'application.yml': redisYaml('host: yaml.example', 'port: 1', 'database: 1'),
      'application.properties': 'spring.data.redis.port=2\nspring.data.redis.database=2',
      'config/application.yml': redisYaml('database: 3'),
    },
  },
};

export const REPLICA_READINGS = 'test/fixtures/boot-replicas.json';

/** Settings for a master with replicas, which only Boot 4 has. */
export const REPLICA_CASES = [['database=3'], ['database=3', 'url=redis://a.example:1/4']].map((lines) =>
  ['masterreplica.nodes=a.example:1,b.example:2', ...lines].map((line) => `spring.data.redis.${line}`),
);
