singleServerConfig:
  address: redis://127.0.0.1:${port}
  connectionMinimumIdleSize: 1
codec: !<org.redisson.codec.JsonJacksonCodec> {}
