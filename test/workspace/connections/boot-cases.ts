export const BOOT_READINGS = 'test/fixtures/boot-configuration.json';

const properties = (...lines) => ({
  'application.properties': lines.map((line) => `spring.data.redis.${line}`).join('\n'),
});
const redisYaml = (...lines) =>
  ['spring:', '  data:', '    redis:', ...lines.map((line) => `      ${line}`)].join('\n');
const onProfile = (expression, line) => `spring.config.activate.on-profile: ${expression}\nspring.data.redis.${line}`;

/** Applications whose files real Spring Boot has read, under each of `profiles`. An empty one is the files' own choice. */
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
  precedence: {
    files: {
      'application.yml': redisYaml('host: yaml.example', 'port: 1', 'database: 1'),
      'application.properties': 'spring.data.redis.port=2\nspring.data.redis.database=2',
      'config/application.yml': redisYaml('database: 3'),
    },
  },
};
