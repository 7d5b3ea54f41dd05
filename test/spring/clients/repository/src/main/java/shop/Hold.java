package shop;

import org.springframework.data.annotation.Id;
import org.springframework.data.redis.core.RedisHash;

@RedisHash(timeToLive = 600)
public record Hold(@Id String id, long cents) {}
