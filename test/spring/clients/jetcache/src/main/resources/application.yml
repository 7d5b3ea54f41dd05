jetcache:
  local:
    default:
      type: linkedhashmap
      keyConvertor: fastjson2
  remote:
    default:
      type: redis.lettuce
      uri: redis://127.0.0.1:${port}
      keyConvertor: fastjson2
    fast:
      type: redis.lettuce
      uri: redis://127.0.0.1:${port}
      keyPrefix: 'shop:'
      keyConvertor: fastjson2
      valueEncoder: kryo5
      valueDecoder: kryo5
