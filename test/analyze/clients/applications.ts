/** For each application in test/spring/clients: its lenses, as `kind formats: key patterns`. Real runs confirm them. */
export const APPLICATIONS = {
  repository: [
    'repository string string string: carts carts:* carts:*:idx carts:owner:*',
    'repository string string string: shop.Hold shop.Hold:*',
  ],
  jedis: ['jedis string json|string string jdk: archive:* order:* queue:* ranking'],
  lettuce: ['lettuce string string: open-orders owner:*', 'lettuce string json: order:*', 'lettuce string json: '],
  connection: ['connection string jdk|string: copy:* note:*'],
  redisson: ['redisson string string string: owners', 'redisson string kryo: history:*'],
  session: ['session string jdk* string jdk*: shop:sessions:*'],
  jetcache: ['jetcache string jdk*|kryo: default_order:* draft:* shop:fast_recent:of-*'],
  shiro: ['shiro string jdk*: shiro:cache:*', 'shiro string jdk*: shop:login:*'],
  'sa-token': [
    'sa-token string json-typed: shop:*:last-active:* shop:*:session:* shop:*:token-session:* shop:*:token:*',
  ],
  vertx: ['vertx string json|string string jdk: archive:* order:* owner:* queue:* ranking'],
  quarkus: ['quarkus string json string string: order:* owner:*', 'quarkus string json|string: cache:offers:* label:*'],
};
